using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>
/// What the readers of a transport model's files collect: persons and their stays, still in the files' own terms.
/// <see cref="Normaliser"/> makes the population of it, so that every format gets the same treatment.
/// </summary>
internal sealed class Diary(ReadingRules rules, CancellationToken cancellation)
{
    public const int Unknown = LabelIndex.Unknown;

    private readonly ChunkedList<(int Stays, int RestSite, int RestType)> persons = new();

    public ReadingRules Rules { get; } = rules;

    public CancellationToken Cancellation { get; } = cancellation;

    public Findings Findings { get; } = new();

    public LabelIndex Persons { get; } = new();

    public RawAttributes Attributes { get; } = new(rules);

    public Sites Sites { get; } = new();

    public ActivityTypes Types { get; } = new(rules);

    /// <summary>Each person's are in time order.</summary>
    public ChunkedList<Stay> Stays { get; } = new();

    /// <summary>Where the reader at work stands, for messages.</summary>
    public Func<Location> Here { get; set; } = () => new Location("the population");

    public int AddPerson(ReadOnlySpan<char> id)
    {
        Cancellation.ThrowIfCancellationRequested();
        var person = Persons.Intern(Field(id));
        if (person < persons.Count)
            throw Error($"person {Spelling.Quote(id)} stands earlier in the file too", "Give each person an id of their own");
        if (person >= Rules.MostPersons) throw TooManyPersons(Rules.MostPersons, Here());
        persons.Add((0, Sites.None, Unknown));
        return person;
    }

    public void SetAttribute(AttributeBuilder column, int person, ReadOnlySpan<char> value)
    {
        // Some scenarios keep whole objects in an attribute.
        if (value is not ("null" or ['{', .., '}'])) column.Set(person, Field(value));
    }

    /// <summary>The number of an activity type that stands in the files, which is counted.</summary>
    public int CountType(ReadOnlySpan<char> name)
    {
        var type = Type(name);
        Types.Tally(type);
        return type;
    }

    /// <summary>The number of an activity type, for a stay that the files only imply.</summary>
    public int Type(ReadOnlySpan<char> name) => Types.Intern(Field(name)) is var type and < ReadingRules.MostTypes
        ? type
        : throw Error($"this is one activity type more than the limit of {ReadingRules.MostTypes:N0}", "Give kinds of activity, not ids");

    /// <summary>Adds a person's next stay, and gives its position in <see cref="Stays"/>.</summary>
    public int Add(int person, int site, int type, double start, double end, Weekdays days = Weekdays.All)
    {
        if (++persons[person].Stays > ReadingRules.MostVisitsPerPerson) throw TooManyVisits(Persons[person], Here());
        Stays.Add(new Stay(person, site, type, (float)start, (float)end, days));
        return Stays.Count - 1;
    }

    /// <summary>Says where a person is who turns out to have no stays.</summary>
    public void SetRest(int person, int site, int type) => persons[person] = (persons[person].Stays, site, type);

    public (int Site, int Type) RestOf(int person) => (persons[person].RestSite, persons[person].RestType);

    public bool HasStays(int person) => persons[person].Stays > 0;

    public ReadOnlySpan<char> Field(ReadOnlySpan<char> text) => text.Length > ReadingRules.LongestField
        ? throw Error($"{Spelling.Quote(text)} is longer than the limit of {ReadingRules.LongestField:N0} characters", "Shorten it")
        : text.Contains(DecodedText.Unreadable)
            ? throw Error($"{Spelling.Quote(text)} is not in the encoding that the file declares", "Save the file as UTF-8")
            : text;

    public static InputException TooManyPersons(int limit, Location at) =>
        new(at, $"this is one person more than the limit of {limit:N0}", "Take a sample, or a part of the area");

    public static InputException TooManyVisits(ReadOnlySpan<char> person, Location at) => new(
        at,
        $"person {Spelling.Quote(person)} has more visits than the limit of {ReadingRules.MostVisitsPerPerson:N0}",
        "Check that the ids tell persons apart");

    private InputException Error(string problem, string remedy) => new(Here(), problem, remedy);
}
