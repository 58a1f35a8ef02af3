using Cordon.Formats.Matsim;
using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.TravelTables;

/// <summary>Reads the tables of persons and of households that MATSim, eqasim and ActivitySim write.</summary>
internal static class PersonTables
{
    // The rest of a household's columns are mostly a model's own working.
    private static readonly string[] HouseholdAttributes =
        [AttributeNames.HomeZone, "income", .. AttributeNames.Families[AttributeNames.Municipality]];

    /// <param name="addsPersons">False when another file lists the persons, and this one only adds to their attributes.</param>
    public static void ReadPersons(Diary diary, TableSource source, bool addsPersons)
    {
        using var table = TableReader.Open(source, Cells.Person);
        diary.Here = () => table.Here;
        var id = table.RequireAny(Cells.Person);
        var (firstType, firstX, firstY) = (table.Find("first_act_type"), table.Find("first_act_x"), table.Find("first_act_y"));
        var attributes = Attributes(diary, table, source, (column, _) => column != id);
        var (listed, found) = (0, 0);
        for (; table.Next(diary); listed++)
        {
            var person = addsPersons ? diary.AddPerson(table.Identifier(id)) : diary.Persons.Find(table.Identifier(id));
            if (person == Diary.Unknown) continue;
            found++;
            foreach (var (column, attribute) in attributes) diary.SetAttribute(attribute, person, table.Attribute(column));
            if (addsPersons && table.Label(firstType) is { IsEmpty: false } type)
                diary.SetRest(person, diary.Sites.Best([], table.Point(firstX, firstY), []), diary.Type(type));
        }

        if (listed == 0) throw new InputException(table.Header, "the table has no persons", "Add a row for each");
        SideFiles.Report(diary, source.Path, listed, found);
    }

    /// <summary>Hands each household's home zone, municipality and income to its members.</summary>
    public static void ReadHouseholds(Diary diary, TableSource source)
    {
        using var table = TableReader.Open(source, Cells.Household);
        diary.Here = () => table.Here;
        var (id, rate) = (table.RequireAny(Cells.Household), table.Find("sample_rate"));
        var wanted = HouseholdAttributes.Concat(diary.Rules.Attributes.Values).Concat(diary.Rules.LeaveOut.Keys).Select(AttributeNames.Plain);
        var attributes = Attributes(diary, table, source, (column, name) =>
            column != id && wanted.Contains(AttributeNames.Plain(name)) && !diary.Attributes.Has(name));
        var (ids, members) = Members(diary);
        var (seen, rates) = (new LabelIndex(), new HashSet<double>());
        for (var row = 0; table.Next(diary); row++)
        {
            if (seen.Intern(table.Identifier(id)) < row) throw table.Error(id, "stands in an earlier row too", "Give each household one row");
            if (rates.Count < 2 && table.Optional(rate) is not double.NaN and var given) rates.Add(given);
            if (ids.Find(table.Identifier(id)) is not (>= 0 and var household)) continue;
            foreach (var person in members[household])
            {
                foreach (var (column, attribute) in attributes) diary.SetAttribute(attribute, person, table.Attribute(column));
            }
        }

        var name = Path.GetFileName(source.Path);
        if (rates.ToArray() is [> 0 and <= 1 and var share]) diary.Findings.Sample = new SampleHint(share, $"sample_rate in {name}", true);
        else if (rates.Contains(0)) diary.Findings.Assume($"sample_rate in {name} is rounded to 0: a sample of under 0.05 %.", "sample_rate");
        if (ids.Count == 0) diary.Findings.Warnings.Add($"{name} is of no use, since the persons have no household id.");
    }

    // A column that the study maps goes under its role.
    private static (int Column, AttributeBuilder Attribute)[] Attributes(
        Diary diary, TableReader table, TableSource source, Func<int, string, bool> isWanted) =>
        [
            .. from column in table.Columns.Index()
            let name = source.Columns.Keys.FirstOrDefault(role => table.Find(role) == column.Index) ?? column.Item
            where isWanted(column.Index, name)
            let attribute = diary.Attributes.Column(name)
            where attribute is not null
            select (column.Index, attribute),
        ];

    private static (LabelIndex Ids, Buckets<int> Members) Members(Diary diary)
    {
        var ids = new LabelIndex();
        if (diary.Attributes.OfFamily(AttributeNames.Household)?.Build(diary.Persons.Count) is not { } column) return (ids, default);
        for (var code = 0; code < column.Values.Count; code++) ids.Intern(column.Values[code]);
        return (ids, Buckets.Index(diary.Persons.Count, ids.Count + 1, person => column.Codes[person] < 0 ? ids.Count : column.Codes[person]));
    }
}
