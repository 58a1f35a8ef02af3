namespace Cordon.Formats.Normalising;

/// <summary>What the readers saw and assumed on the way from a transport model's files to a population.</summary>
internal sealed class Findings
{
    public List<string> Warnings { get; } = [];

    public List<Assumption> Assumptions { get; } = [];

    public List<RawType> Types { get; } = [];

    /// <summary>Of the persons kept, however short the visit.</summary>
    public Dictionary<string, int> VisitsByActivity { get; } = [];

    /// <summary>Agents of the events who are no persons of the input, such as transit drivers, by kind.</summary>
    public Dictionary<string, int> OtherAgents { get; } = [];

    public SampleHint? Sample { get; set; }

    public bool AgesLookLikeCodes { get; set; }

    public void Assume(string text, string? key = null, object? value = null) => Assumptions.Add(new Assumption(text, key, value));
}

/// <summary>Something that the files left open.</summary>
/// <param name="Key">The key of [population] that settles it, if there is one.</param>
/// <param name="Value">What was chosen, for a study to keep: a text, a number or a table of texts.</param>
internal sealed record Assumption(string Text, string? Key, object? Value);

/// <summary>An activity type as the files spell it, and how often they do.</summary>
/// <param name="Stem">The type without its duration and tags, as home for home_43200.</param>
internal sealed record RawType(string Type, string Stem, string Category, long Count);

/// <summary>A sign of the share of the real people that a scenario holds.</summary>
/// <param name="IsRecorded">False when it is only a file's name, which often misleads.</param>
internal sealed record SampleHint(double Rate, string Source, bool IsRecorded);
