using Cordon.Studies;
using Cordon.Studies.Searching;
using MathNet.Numerics.Statistics;

namespace Cordon.Cli.Terminal;

/// <summary>What the commands print of a shortlist.</summary>
internal static class ShortlistSummary
{
    public static void Write(TextWriter writer, Shortlist shortlist, FrontResult front)
    {
        var objectives = front.Objectives;
        var caps = front.Draws is null ? [] : front.Search.Caps;
        var basis = front.Draws is { } draws ? $", mean of {draws} draws that the search never saw"
            : shortlist.Model.IsRandom ? $" with fresh seeds, {shortlist.Runs} runs each"
            : "";
        writer.WriteLine($"Shortlist, {(shortlist.Model.IsRandom ? "on agents" : "by groups alone")}{basis}");
        Summary.WriteTable(writer,
        [
            ["", .. objectives, .. caps.Select(cap => $"{cap.Figure} held"), front.Calendars is null ? "" : "against a calendar of its cost"],
            Row("none", shortlist.Nothing, ""),
            .. shortlist.Policies.Select(entry => Row(entry.Policy.Name, entry.Result, front.Calendars is null ? "" : Gain(entry.Calendar))),
        ]);
        foreach (var entry in shortlist.Policies) writer.WriteLine($"  {entry.Policy.Name}  {entry.Words}");
        if (shortlist.Model.IsRandom && shortlist.Misses(entry => entry.ByGroups.AsSearched) is [_, ..] misses)
            writer.WriteLine($"Groups missed these deaths by {100 * misses.Median():0.#} % at the median, and {100 * misses.Max():0.#} % at worst.");

        string[] Row(string name, Confirmed result, string gain) =>
        [
            name,
            .. objectives.Select(figure => Summary.Round(result.Figures[figure].Mean)),
            .. caps.Select(cap => $"{100 * result.Held(cap.Figure, cap.Most):0} %"),
            gain,
        ];
    }

    private static string Gain(Rival? calendar) => calendar?.GainPercent is not { } gain
        ? "none is as cheap"
        : $"{(calendar.IsBeaten ? "" : "no gain: ")}{-gain.Mean:+0;-0;0} ± {gain.High - gain.Mean:0} %";
}
