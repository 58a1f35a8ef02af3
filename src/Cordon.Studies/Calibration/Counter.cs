using Cordon.Formats.Surveillance;
using Cordon.Models;
using Cordon.Models.Calibration;
using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Calibration;

/// <summary>Counts a run as surveillance would have. The run is brought to the data's periods and classes; the data stay as they are.</summary>
internal sealed class Counter
{
    private readonly IReadOnlyList<Cell> cells;
    private readonly AgeMix mix;

    // For each series its classes of age; for each cell its class, and the groups that it is about.
    private readonly Band[][] classes;
    private readonly (int Class, int[] Groups)[] scopes;

    public Counter(CalibrationSection section, BindingContext context, IReadOnlyList<Cell> cells)
    {
        this.cells = cells;
        var population = context.Population;
        var observed = section.Observed;
        var hasAges = population.Persons.Find(Population.AgeName) is not null;
        if (cells.FirstOrDefault(cell => cell.Row.Ages is not null) is { } byAge && !hasAges)
            throw observed[byAge.Series].Setting.Error("goes by age, but the population has no ages", "Add a column 'age', or give totals");
        var needsAges = hasAges && (cells.Any(cell => cell.Row.Ages is not null) || observed.Any(series => series.Reporting.GoesByAge));
        mix = context.Cache.Get($"ages {needsAges}", ["groups"], () =>
            section.Table.Blame(() => new AgeMix(population, context.Groups, needsAges)));
        classes = [.. observed.Select((_, s) =>
            cells.Where(cell => cell.Series == s).Select(cell => cell.Row.Ages ?? Band.All).Distinct().ToArray())];
        scopes = [.. cells.Select(cell => (
            Array.IndexOf(classes[cell.Series], cell.Row.Ages ?? Band.All), GroupsOf(cell.Row, context.Groups, observed[cell.Series])))];
        RequireOwnGroups(observed);
    }

    /// <summary>The share of the people whom a series' age classes cover.</summary>
    public double Coverage(int series) => mix.ShareIn(classes[series]);

    /// <summary>By group, the share of its events that are reported in a cell's class.</summary>
    public double[] SharesOf(int cell, ObservedSection series, Disease disease, BindingContext context)
    {
        var shares = mix.Shares([cells[cell].Row.Ages ?? Band.All], RiskOf(series.Kind, disease), series.Reporting.Bind(context))[0];
        return [.. shares.Select((share, group) => scopes[cell].Groups.Contains(group) ? share : 0)];
    }

    /// <summary>Each cell's count, then the share of its Poisson variance that the run has drawn.</summary>
    public (double[] Counts, double[] Drawn) Count(TrialStudy trial, Outcome outcome)
    {
        var (counts, drawn, observed) = (new double[cells.Count], new double[cells.Count], trial.Study.Calibration!.Observed);
        for (var (i, series) = (0, 0); series < observed.Count; series++)
        {
            if (classes[series].Length == 0) continue;
            var reporting = new Reporting(outcome, observed[series].Series, observed[series].DelayDays, observed[series].DelaySd);
            var risk = RiskOf(observed[series].Kind, trial.Spec.Disease);
            var shares = mix.Shares(classes[series], risk, observed[series].Reporting.Bind(trial.Context));
            (double[] Events, double[] Squares) period = ([], []);
            for (Observation? last = null; i < cells.Count && cells[i].Series == series; last = cells[i++].Row)
            {
                var (row, squares) = (cells[i].Row, 0.0);
                if (row.FirstDay != last?.FirstDay || row.Days != last.Days) period = reporting.In(row.FirstDay, row.Days);
                foreach (var group in scopes[i].Groups)
                {
                    var share = shares[scopes[i].Class][group];
                    (counts[i], squares) = (counts[i] + share * period.Events[group], squares + share * share * period.Squares[group]);
                }

                drawn[i] = counts[i] > 0 ? Math.Min(1, squares / counts[i] / trial.Spec.Population.SampleRate) : 0;
            }
        }

        return (counts, drawn);
    }

    private AgeTable RiskOf(Counted kind, Disease disease) => !mix.IsByAge ? AgeTable.Constant(1) : kind switch
    {
        Counted.Deaths => disease.Susceptibility.Zip(disease.Fatality, (infected, dies) => infected * dies),
        Counted.Admissions => disease.Susceptibility.Zip(disease.Hospital!.Admission, (infected, admitted) => infected * admitted),
        _ => disease.Susceptibility,
    };

    private static int[] GroupsOf(Observation row, Groups groups, ObservedSection observed)
    {
        var isAll = row.Ages is not null || row.Class == Observation.Everyone;
        return Enumerable.Range(0, groups.Count).Where(group => isAll || groups.Answers(group, row.Class)).ToArray() is [_, ..] found
            ? found
            : throw new InputException(
                new Location(observed.Source.Path, row.Line),
                $"the study has no group {Spelling.Quote(row.Class)}",
                $"{Spelling.Suggest(row.Class, groups.Handles).TrimEnd('.', '?')}; for other age classes, map the column as age");
    }

    // In a product of groups, 18-34 and sex=female both name some of the same people.
    private void RequireOwnGroups(IReadOnlyList<ObservedSection> observed)
    {
        foreach (var period in cells.Zip(scopes).Where(pair => pair.First.Row.Ages is null)
            .GroupBy(pair => (pair.First.Series, pair.First.Row.FirstDay)))
        {
            var lines = new Dictionary<int, long>();
            foreach (var (cell, group) in period.SelectMany(pair => pair.Second.Groups.Select(group => (pair.First, group))))
            {
                if (lines.TryAdd(group, cell.Row.Line)) continue;
                throw new InputException(
                    new Location(observed[cell.Series].Source.Path, cell.Row.Line),
                    $"this row and line {lines[group]} count some of the same people",
                    "Pick one set of groups with `where`");
            }
        }
    }
}
