using Cordon.Formats.Tables;
using Cordon.Models.Economy;
using Cordon.Models.Figures;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Searching;

namespace Cordon.Studies.Tables;

/// <summary>shortlist.csv, which people decide from, and who bears each of its policies.</summary>
internal sealed class ShortlistTables(ModelSpec spec, FrontResult result, Shortlist shortlist)
{
    public const string Name = "shortlist.csv", ByGroup = "shortlist_by_group.csv", ByDraw = "shortlist_by_draw.csv";
    public const string Calendars = "shortlist_calendars.csv";

    private static readonly string[] GainColumns = ["calendar", "gain_percent", "gain_percent_low", "gain_percent_high", "beats_calendar"];

    // Beside the objectives, as far as the study has them.
    private static readonly string[] AlsoShown =
    [
        Figure.Deaths.Name, "deaths_in_aftermath", "life_years_lost", Figure.Infections.Name, Figure.PeakBeds.Name, FigureCatalogue.DaysOverCapacity,
        SchoolDays.Name, GdpLoss.Name,
    ];

    private string[] Figures => field ??= [.. result.Search.Scores.Union(AlsoShown.Where(shortlist.Nothing.Figures.ContainsKey))];

    private IEnumerable<Rival> Rivals => shortlist.Policies.Select(entry => entry.Calendar).OfType<Rival>();

    // Caps hold with a chance only over draws.
    private IReadOnlyList<(string Figure, double Most)> Caps => result.Draws is null ? [] : result.Search.Caps;

    public void Write(TextWriter writer)
    {
        var rules = result.Main.Space.Rules;
        var tiers = Figure.DaysInTiers(rules.Trigger is null ? 0 : rules.Phases).Select(figure => figure.Name).ToArray();
        var table = new CsvWriter(
            writer,
            [
                "name", "words", "levers", .. FigureColumns(),
                "deaths_by_groups", "deaths_if_faster", "deaths_if_ignored", "deaths_if_late", "relies_on_herd_immunity",
                .. tiers, .. rules.Trigger is null ? [] : GainColumns, .. PhaseColumns.Names(spec, rules),
            ]);
        foreach (var entry in shortlist.Policies)
        {
            WriteFigures(table.Text(entry.Policy.Name).Text(entry.Words).Number(entry.Levers), entry.Result);
            table.Number(entry.ByGroups.AsSearched).Number(entry.Under(stress => stress.Faster));
            table.Number(entry.Under(stress => stress.Ignored)).Number(entry.Under(stress => stress.Late));
            table.Text(shortlist.ReliesOnHerdImmunity(entry, spec.Population.RealCount) ? "true" : "false");
            foreach (var tier in tiers) table.Number(entry.Result.Figures[tier].Mean);
            if (rules.Trigger is not null) WriteGain(table, entry.Calendar);
            PhaseColumns.Write(table, rules, entry.Policy);
            table.EndRow();
        }
    }

    public void WriteCalendars(TextWriter writer)
    {
        var rules = result.Calendars!.Space.Rules;
        var table = new CsvWriter(writer, ["name", "words", .. FigureColumns(), .. PhaseColumns.Names(spec, rules)]);
        foreach (var rival in Rivals)
        {
            WriteFigures(table.Text(rival.Policy.Name).Text(rival.Words), rival.Result);
            PhaseColumns.Write(table, rules, rival.Policy);
            table.EndRow();
        }
    }

    public void WriteByDraw(TextWriter writer)
    {
        var table = new TidyTable(writer, ["name", "draw", .. Figures]);
        foreach (var (policy, confirmed) in Plans().Concat(Rivals.Select(rival => (rival.Policy, rival.Result))))
        {
            for (var draw = 0; draw < shortlist.Runs; draw++)
                table.Row([policy.Name, draw + 1, .. Figures.Select(name => confirmed.ByRun[name][draw])]);
        }
    }

    public void WriteByGroup(TextWriter writer)
    {
        var table = new TidyTable(writer, "name", "group", "deaths", "infections", "hours_lost");
        var (hours, displacement) = (TimeUse.Hours(spec.Population, spec.Groups), new Displacement(spec.Population, spec.Groups));
        foreach (var (policy, confirmed) in Plans())
        {
            var days = policy.Ladder is { } ladder
                ? Figure.DaysInTiers(ladder.Tiers.Count).Select(figure => confirmed.Figures[figure.Name].Mean)
                : policy.Phases.Select(phase => (double)phase.Days);
            foreach (var (group, (deaths, infections)) in confirmed.ByGroup.Index())
            {
                var lost = policy.Measures.Zip(days, (phase, length) => HoursLost(spec.Kept(phase), length, group)).Sum();
                table.Row(policy.Name, spec.Groups.Names[group], deaths, infections, lost);
            }
        }

        double HoursLost(Phase kept, double days, int group) => days / Math.Max(1.0, spec.Groups.SizeOf(group)) * spec.Population.Activities
            .Select((_, activity) => hours[activity, group] * displacement.LostShare(kept, activity * spec.Groups.Count + group)).Sum();
    }

    private static void WriteGain(CsvWriter table, Rival? rival)
    {
        var (mean, _, low, high) = rival?.GainPercent ?? Estimate.Exact(double.NaN);
        table.Text(rival?.Policy.Name ?? "").Number(mean).Number(low).Number(high).Text(rival is null ? "" : rival.IsBeaten ? "true" : "false");
    }

    private IEnumerable<(Policy Policy, Confirmed Result)> Plans() =>
        shortlist.Policies.Select(entry => (entry.Policy, entry.Result)).Prepend((Policy.None, shortlist.Nothing));

    private IEnumerable<string> FigureColumns() =>
        Figures.SelectMany(name => new[] { name, $"{name}_low", $"{name}_high" }).Concat(Caps.Select(cap => $"{cap.Figure}_held"));

    private void WriteFigures(CsvWriter table, Confirmed confirmed)
    {
        foreach (var (mean, _, low, high) in Figures.Select(name => confirmed.Figures[name])) table.Number(mean).Number(low).Number(high);
        foreach (var (figure, most) in Caps) table.Number(confirmed.Held(figure, most));
    }
}
