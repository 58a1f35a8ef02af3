using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>Finds each family's attribute among the files' own, and gives the persons their attributes in Cordon's terms.</summary>
internal sealed class Traits
{
    private const string BandName = "age_band";
    private const int HighestClassCode = 20;

    private static readonly string[] WholeAges = [.. Enumerable.Range(0, AttributeValues.OldestAge + 1).Select(age => $"{age}")];

    private readonly Diary diary;
    private readonly List<AttributeColumn> columns;
    private readonly Dictionary<string, AttributeColumn> families = [];
    private readonly (double From, double To)?[] ages;

    public Traits(Diary diary)
    {
        (this.diary, columns) = (diary, diary.Attributes.Build(diary.Persons.Count));
        foreach (var (family, names) in AttributeNames.Families)
        {
            var column = diary.Rules.Attributes.TryGetValue(family, out var name)
                ? Require(name, $"attributes.{family}")
                : names.Select(Find).FirstOrDefault(found => found is not null);
            if (column is not null) families[family] = column;
        }

        ages = Decode(AttributeNames.Age, AttributeValues.Age);
    }

    public AttributeColumn? this[string family] => families.GetValueOrDefault(family);

    public AttributeColumn? Find(string name) => columns.Find(column => AttributeNames.Plain(column.Name) == AttributeNames.Plain(name));

    public AttributeColumn Require(string name, string key) => Find(name) ?? throw new InputException(
        null,
        $"population.{key} names {Spelling.Quote(name)}, and no person has that attribute",
        Spelling.Suggest(name, [.. columns.Select(column => column.Name)]));

    /// <summary>In years; NaN when unknown. An age within a band is drawn from the person's id, so it never changes.</summary>
    public double AgeOf(int person)
    {
        if (this[AttributeNames.Age]?.Codes[person] is not (>= 0 and var code) || ages[code] is not var (from, to)) return double.NaN;
        return from == to ? from : from + Math.Floor((to - from + 1) * KeyOf(diary.Persons[person]).For(0).Uniform);
    }

    public static RandomKey KeyOf(ReadOnlySpan<char> id)
    {
        var bits = 0UL;
        foreach (var letter in id) bits = RandomKey.Mix(bits + RandomKey.Increment + letter);
        return new RandomKey(bits);
    }

    /// <param name="kept">The diary's number of each of the builder's persons.</param>
    public void Write(PopulationBuilder builder, IReadOnlyList<int> kept)
    {
        WriteAges(builder, kept);
        var male = Decode(AttributeNames.Sex, text => TextValues.TryNumber(text, out var code) && code == 0).Contains(true) ? 0 : 1;
        if (Decode(AttributeNames.Sex, text => TextValues.TryNumber(text, out _)).Contains(true))
            diary.Findings.Assume($"Sex is a code, and {male} is taken for male and {male + 1} for female.", "codes.sex");
        var isPemploy = this[AttributeNames.Employed] is { } employed && employed == Find("pemploy");
        WriteCoded(builder, kept, AttributeNames.Sex, text => AttributeValues.Sex(text, male));
        WriteCoded(builder, kept, AttributeNames.Employed, text => AttributeValues.Employed(text, isPemploy));
        WriteCoded(builder, kept, AttributeNames.Municipality, text => text);

        var others = columns.Except(families.Values).Where(column => !AttributeNames.Families.ContainsKey(column.Name.ToLowerInvariant()));
        foreach (var column in others.Where(column => kept.Any(person => column.Codes[person] >= 0)))
            Copy(column, builder.PersonAttribute(column.Name), kept);
        Report();
    }

    private void WriteAges(PopulationBuilder builder, IReadOnlyList<int> kept)
    {
        var (column, missing) = (default(AttributeBuilder), 0);
        for (var row = 0; row < kept.Count; row++)
        {
            var age = AgeOf(kept[row]);
            if (double.IsNaN(age)) (age, missing) = (diary.Rules.MissingAge ?? age, missing + 1);
            if (double.IsNaN(age)) continue;
            (column ??= builder.PersonAttribute(AttributeNames.Age)).Set(row, double.IsInteger(age) ? WholeAges[(int)age] : $"{age}");
        }

        var source = this[AttributeNames.Age];
        if (ages.Any(age => age?.From < age?.To))
        {
            Copy(source!, builder.PersonAttribute(BandName), kept);
            diary.Findings.Assume($"Ages come in bands, kept as '{BandName}'. Each person's age is drawn evenly within the band.");
        }

        if (missing > 0 && diary.Rules.MissingAge is null) diary.Findings.Warnings.Add(MissingAges(source, missing, kept.Count));
        else if (missing > 0) diary.Findings.Assume($"Persons with no age ({missing:N0}) are taken to be {diary.Rules.MissingAge}.");

        var known = ages.OfType<(double From, double To)>().ToArray();
        diary.Findings.AgesLookLikeCodes = known.Length > 0 && !diary.Rules.Codes.ContainsKey(AttributeNames.Age)
            && known.All(age => age.From == age.To && age.To <= HighestClassCode && double.IsInteger(age.To));
        if (!diary.Findings.AgesLookLikeCodes) return;
        diary.Findings.Warnings.Add(
            $"No age in '{source!.Name}' is above {known.Max(age => age.To)}, so these look like class codes. Say what they stand for, "
            + "as in population.codes.age = { 1 = \"0-17\", 2 = \"18-64\" }; an empty table says that they are years.");
    }

    private string MissingAges(AttributeColumn? source, int missing, int all)
    {
        var unread = Array.FindIndex(ages, age => age is null);
        var cause = unread < 0 ? "" : $" ('{source!.Name}' holds values such as {Spelling.Quote(source.Values[unread])})";
        if (source is null && columns.Find(column => AttributeNames.HintsAtAge(column.Name)) is { } likely)
            cause = $" (perhaps {Spelling.Quote(likely.Name)} holds it)";
        return $"{(missing == all ? "The" : $"{missing:N0} of the {all:N0}")} persons have no age{cause}. "
            + "Name the attribute in population.attributes.age, "
            + (unread < 0 ? "" : "say what its values stand for in population.codes.age, ") + "or set population.missing_age.";
    }

    private void WriteCoded(PopulationBuilder builder, IReadOnlyList<int> kept, string family, Func<string, string?> read)
    {
        if (this[family] is not { } source) return;
        var values = Decode(family, read);
        if (Array.IndexOf(values, null) is >= 0 and var unread)
        {
            diary.Findings.Warnings.Add(
                $"'{source.Name}' holds values such as {Spelling.Quote(source.Values[unread])}, which count as missing. "
                + $"Say what they stand for in population.codes.{family}.");
        }

        if (values.All(value => value is null)) return;
        var column = builder.PersonAttribute(family);
        for (var row = 0; row < kept.Count; row++)
        {
            if (source.Codes[kept[row]] is >= 0 and var code) column.Set(row, values[code]);
        }
    }

    // Reads each distinct value of a family once, after the study's codes.
    private T[] Decode<T>(string family, Func<string, T> read)
    {
        if (this[family] is not { } column) return [];
        var codes = diary.Rules.Codes.GetValueOrDefault(family) ?? [];
        return [.. Enumerable.Range(0, column.Values.Count).Select(column.Values.Text).Select(Meaning).Select(read)];

        string Meaning(string text) => codes.GetValueOrDefault(text) ?? codes.GetValueOrDefault(text is [.., '.', '0'] ? text[..^2] : text, text);
    }

    private void Report()
    {
        var renamed = families.Where(family => family.Key != family.Value.Name && !diary.Rules.Attributes.ContainsKey(family.Key))
            .Where(family => family.Key != AttributeNames.Household || diary.Attributes.ListedHousehold is null)
            .ToDictionary(family => family.Key, family => family.Value.Name);
        if (renamed.Count > 0)
        {
            diary.Findings.Assume(
                $"Attributes are known by their names: {string.Join(", ", renamed.Select(pair => $"{pair.Key} is '{pair.Value}'"))}.",
                "attributes", renamed);
        }

        foreach (var family in diary.Rules.Codes.Keys.Except(families.Keys))
            diary.Findings.Warnings.Add($"population.codes.{family} is not used, since no attribute holds that.");
        if (diary.Attributes.Surplus > 0)
        {
            diary.Findings.Assume(
                $"Of the further attributes the first {RawAttributes.MostOthers} are kept, and {diary.Attributes.Surplus} are not.");
        }
    }

    private static void Copy(AttributeColumn source, AttributeBuilder target, IReadOnlyList<int> kept)
    {
        for (var row = 0; row < kept.Count; row++) target.Set(row, source.Text(kept[row]));
    }
}
