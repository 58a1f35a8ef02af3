using Cordon.Models;
using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[analysis]: whose timelines to write, and of how many runs the tree of infections.</summary>
internal sealed class AnalysisSection
{
    private const int UsualTimelines = 12;

    public static readonly KeyTable Keys = new()
    {
        ["timelines"] = Form.Whole(0, 10_000) | Form.ListOf(Form.Name),
        ["transmission_runs"] = Form.Whole(0, 100_000),
    };

    private readonly Setting? people;

    public AnalysisSection(Setting? table)
    {
        var section = table?.Section(Keys);
        var timelines = section?.OrDefault("timelines", (long)UsualTimelines);
        people = timelines?.Value is List<Setting> ? timelines : null;
        Examples = people is null ? timelines?.Count(0, 10_000) ?? UsualTimelines : 0;
        TransmissionRuns = section?.Count("transmission_runs", 0) ?? 0;
    }

    /// <summary>How many people Cordon picks for timelines.</summary>
    public int Examples { get; }

    public int TransmissionRuns { get; }

    /// <summary>The people whom the study names for timelines.</summary>
    public int[] People(Population population) => [.. people?.Items().Select(item => Find(item, population.Persons.Ids)) ?? []];

    private static int Find(Setting item, Labels ids)
    {
        var id = item.Value is long number ? $"{number}" : item.Text();
        for (var person = 0; person < ids.Count; person++)
        {
            if (ids[person].SequenceEqual(id)) return person;
        }

        throw item.Error($"names an unknown person, {Spelling.Quote(id)}", "Give ids of the population, or a number of people to pick");
    }
}
