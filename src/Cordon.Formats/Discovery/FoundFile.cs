using System.Text.RegularExpressions;
using Cordon.Models.People;

namespace Cordon.Formats.Discovery;

/// <summary>A file that could be part of a population, with what its name tells.</summary>
/// <param name="IsAsked">Whether the user named it or its folder. The others only lie beside a named file.</param>
internal sealed partial record FoundFile(string Path, string Role, bool IsAsked, bool IsNamed)
{
    public string Stem { get; } = FileKinds.StemOf(Path);

    public string Name => System.IO.Path.GetFileName(Path);

    /// <summary>What stands before the word for the role, as "run7." in run7.output_plans or "final" in final_trips.</summary>
    public string Run => Prefix().Match(Stem).Groups[1].Value.TrimEnd('.', '_', '-');

    public bool IsExperienced => Stem.Contains("experienced");

    /// <summary>Lower is better: a run's final output, before its inputs and side products.</summary>
    public int Rank => IsExperienced || Stem.StartsWith("eqasim_", StringComparison.Ordinal) ? 2
        : Stem.Contains("output_") || Run is "final" or "override" || Stem == PopulationFiles.Visits ? 0
        : 1;

    /// <summary>The weekdays of an Episim events file, by a word of its name; none if it has no such word.</summary>
    public Weekdays Days => DayWord().Match(Stem).Value switch
    {
        "" => Weekdays.None,
        "sa" or "sat" or "saturday" => Weekdays.Saturday,
        "so" or "sun" or "sunday" => Weekdays.Sunday,
        "weekend" => Weekdays.Weekend,
        _ => Weekdays.MondayToFriday,
    };

    /// <summary>The same for the files of one week.</summary>
    public string Week => DayWord().Replace(Stem, "");

    [GeneratedRegex(
        "^(.*?)(output_)?(experienced|plans|population|events|facilit|household|person|activit|trips|tours|joint_|visits|places|config|$)")]
    private static partial Regex Prefix();

    [GeneratedRegex("(?<![a-z])(wt|weekdays?|weekend|sa|sat|saturday|so|sun|sunday)(?![a-z])")]
    private static partial Regex DayWord();
}
