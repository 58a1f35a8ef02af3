using System.Text.RegularExpressions;
using Cordon.Studies.Presets;
using Cordon.Studies.Schema;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Starters;

/// <summary>The short, commented study that `cordon init` writes.</summary>
internal static partial class StarterText
{
    private const double OtherShare = 0.02;

    // Guesses, of the size that the acceptance studies use.
    private static readonly Dictionary<string, double> GdpShares =
        new() { ["work"] = 0.2, ["shop"] = 0.05, ["leisure"] = 0.044, ["education"] = 0.015 };

    public static string[] NoAgents(Preset preset) =>
    [
        $"Agents cannot reach an R0 of {preset.Find("disease.r0")!.Value} here: these people are too few, or live alone and go to one place each.",
        "The study runs on compartments only, which mix everyone of a group.",
    ];

    /// <param name="source">The lines of [population] that say where the people come from.</param>
    public static string Write(string title, IEnumerable<string> source, StarterChoices choices)
    {
        var unnamed = Math.Max(1, choices.Activities.Count(activity => !GdpShares.ContainsKey(activity)));
        var otherShare = Math.Min(OtherShare, Math.Floor(500.0 / unnamed) / 1000);
        return $$"""
            #:schema ./{{StudySchema.FileName}}
            # A first study of {{People(choices)}}. Run it with `cordon run`, then put your own figures in place of the guesses.
            format = {{Study.Format}}
            title = {{Quoted(title)}}
            seed = 1
            days = 180                              # in which restrictions may hold; a year without them follows, and counts too
            # start_date = 2020-02-24               # with it, days may be given as dates{{WithoutAgents(choices)}}

            [population]
            {{string.Join('\n', source.Concat(Pool(choices)))}}

            {{Groups(choices)}}

            [disease]
            {{Padded($"preset = {Quoted(choices.Preset.Name)}")}}# `cordon presets {{choices.Preset.Name}}` prints its values and sources
            {{Padded($"# r0 = {choices.Preset.Find("disease.r0")!.Value}")}}# any key that you give takes the place of the preset's
            {{Initial(choices)}}
            # immune = 0.5                          # the share who are immune on day 0
            {{Imports(choices)}}
            {{Averages(choices)}}
            {{Agents(choices)}}

            [economy]
            # The share of GDP that is lost while an activity is wholly closed. All are guesses.
            gdp_share = {{Table(choices, activity => GdpShares.GetValueOrDefault(activity, otherShare))}}

            # A policy to compare with. Attendance 1 is unrestricted and 0 is closed; it may also go by group.
            [[policies]]
            name = "half-closed"

            [[policies.phases]]
            first_day = 14
            last_day = 73
            attendance = {{Table(choices, _ => 0.5)}}

            [search]
            objectives = ["gdp_loss_percent", "deaths"]
            activities = [{{string.Join(", ", choices.Activities.Select(Quoted))}}]
            targeted = {{(choices.GroupBounds.Count > 1 ? "true " : "false")}}                        # true: each group has its own attendance
            step = 0.1
            earliest_day = 14                       # the time it takes to react
            shortest_days = 7
            evaluations = 200_000

            """.ReplaceLineEndings("\n");
    }

    /// <summary>Text as a TOML string.</summary>
    public static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}";

    public static string Key(string name) => BareKey().IsMatch(name) ? name : Quoted(name);

    public static string PoolReason(StarterChoices choices) =>
        $"As in most samples, places are thin: people meet few others, and none in {100 * choices.ShareAlone:0} % of their time away. "
        + $"Pooling brings that to {100 * choices.ShareAlonePooled:0} %.";

    private static string People(StarterChoices choices) =>
        $"{choices.People / choices.SampleRate:N0} people{(choices.SampleRate < 1 ? $", from a sample of {choices.People:N0}" : "")}";

    // With no homes to carry it, one short closure would end the epidemic for good, and the search would find nothing else.
    private static string Imports(StarterChoices choices) => choices.SharesHomes
        ? $"{Padded("# imports = 1")}# infections a day from outside"
        : $"{Padded($"imports = {choices.InitialInfected(choices.SampleRate) / 100.0}")}# infections a day from outside; a guess";

    private static string Initial(StarterChoices choices) => $"initial_infected = {choices.InitialInfected(choices.SampleRate)}".PadRight(40)
        + (choices.SampleRate < 1 ? $"# real people, as all counts are: {choices.InitialAgents:N0} in the sample" : "# a guess");

    private static string Agents(StarterChoices choices) =>
        choices.HasAgents ? $"[agents]\nruns = {(choices.People > 100_000 ? 8 : 40)}" : "# No [agents]: see the top.";

    private static string WithoutAgents(StarterChoices choices) =>
        choices.HasAgents ? "" : $"{string.Concat(NoAgents(choices.Preset).Select(line => $"\n# {line}"))}\nagents = false";

    private static string[] Pool(StarterChoices choices) => choices.Pools
        ? [$"# {PoolReason(choices)}", $"pool = {choices.Pool}   # merges neighbouring places up to this many visits a day"]
        : [];

    private static string Groups(StarterChoices choices) => choices.HasAges
        ? $"[groups]\nage = [{string.Join(", ", choices.GroupBounds)}]"
        : "# Without everyone's age the people are one group. See population.attributes, codes and missing_age.";

    // Ages that are only codes would be taken for years, so the preset's values by age are replaced here.
    private static string Averages(StarterChoices choices)
    {
        if (choices.HasAges) return "";
        List<string> lines = ["# Without ages, these are the preset's values averaged over the ages of a Swiss canton."];
        foreach (var (section, table) in choices.Preset.Settings.Entries())
        {
            var byAge = table.Entries().Where(entry => entry.Value.IsTable && entry.Value.Entries().ContainsKey("0")).ToArray();
            if (section != "disease" && byAge.Length > 0) lines.Add($"\n[{section}]");
            lines.AddRange(byAge.Select(entry => $"{entry.Key} = {ByAge.MeanOverUsualAges(new ByAge(entry.Value, Bounds.Any).Table):0.#####}"));
        }

        return string.Concat(lines.Select(line => line + '\n'));
    }

    private static string Padded(string setting) => setting.PadRight(39) + ' ';

    private static string Table(StarterChoices choices, Func<string, double> valueOf) =>
        $"{{ {string.Join(", ", choices.Activities.Select(activity => $"{Key(activity)} = {valueOf(activity)}"))} }}";

    [GeneratedRegex(@"^[A-Za-z0-9_-]+\z")]
    private static partial Regex BareKey();
}
