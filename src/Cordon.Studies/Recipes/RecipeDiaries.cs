using Cordon.Formats.CensusTables;
using Cordon.Models.Synthesis.Days;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

/// <summary>[diaries] of a recipe: a travel survey, and what its codes mean.</summary>
internal static class RecipeDiaries
{
    // "none" is a stop at which one meets nobody, as to drop someone off.
    private static readonly Dictionary<string, Pursuit> Purposes = Diary.Activities.Index()
        .Select(activity => (Name: activity.Item, (Pursuit)activity.Index)).Where(activity => activity.Name != "transit")
        .Append(("none", Pursuit.Alone)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static readonly KeyTable Keys = new()
    {
        ["persons"] = TableSetting.Forms,
        ["trips"] = TableSetting.Forms,
        ["activities"] = KeyTable.Of(Purposes.Keys, RecipeTables.CodeList),
        ["times"] = Form.Choice<TimeForm>(),
        ["employed"] = RecipeTables.CodeList,
        ["weekend"] = RecipeTables.CodeList,
        ["transit_modes"] = RecipeTables.CodeList,
    };

    public static DiarySources Read(Setting table, StudyPaths paths)
    {
        var section = table.Section(Keys);
        var trips = RecipeTables.Table(RecipeTables.Open(section.Require("trips", "\"trips.csv\"")), paths, DiarySources.TripRoles);
        if (trips.Columns.ContainsKey("mode")) section.Require("transit_modes", "[\"bus\", \"train\"]");
        return new DiarySources(
            RecipeTables.Table(RecipeTables.Open(section.Require("persons", "\"persons.csv\"")), paths, DiarySources.PersonRoles),
            trips,
            section["activities"] is { } activities ? RecipeTables.Meanings(activities, Purposes) : Purposes)
        {
            Times = section.Choice("times", TimeForm.Clock),
            Employed = CodesOf("employed"),
            Weekend = CodesOf("weekend"),
            TransitModes = CodesOf("transit_modes"),
        };

        string[]? CodesOf(string key) => section[key] is { } codes ? RecipeTables.Codes(codes) : null;
    }
}
