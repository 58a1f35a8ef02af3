using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>
/// Renewal dynamics under one policy, with one path of transmission in each SIMD lane. <see cref="RenewalEngine"/> is its plain twin.
/// </summary>
internal sealed class GroupPaths : IEpidemicPaths
{
    private readonly CompartmentModel model;
    private readonly BatchRunner runner;
    private readonly Phase?[] phases;
    private readonly double[][] rates;
    private readonly Series[] recorded;
    private readonly WorkerPool<ILaneRuns> workers;

    public GroupPaths(CompartmentModel model, Policy policy, BatchRunner runner)
    {
        this.model = model;
        this.runner = runner;
        var book = new RuleBook(model.Spec);
        var forces = new ForceRates(model);
        DayRules[] rules = [.. Enumerable.Range(0, Horizon.Days).Select(day => book.On(day, policy.PhaseOn(day)))];
        phases = Array.ConvertAll(rules, today => today.Phase);
        rates = Array.ConvertAll(rules, today => forces.On(today));
        recorded = [.. model.Recorded.Intersect([Series.Infections, Series.Admissions, Series.Deaths, .. SeriesSets.OfStrains(model.Disease)])];
        workers = new(() => WideLanes.AreFast ? new LaneRuns<WideLanes>(this) : new LaneRuns<UsualLanes>(this));

        var byLag = model.Renewal.Strains[0].Infectiousness[CompartmentModel.Away][model.Groups / 2].ByLag;
        var total = byLag.Sum();
        GenerationTime = Array.ConvertAll(byLag, share => share / total);
    }

    private interface ILaneRuns
    {
        void Run(TransmissionPath[] paths, int days);

        Outcome[] Outcomes();

        PastEpidemic[] Pasts();
    }

    public Horizon Horizon => model.Horizon;

    public double[] GenerationTime { get; }

    public Outcome[] Run(IReadOnlyList<TransmissionPath> paths, int days) => Each(paths, days, worker => worker.Outcomes());

    public PastEpidemic[] Pasts(IReadOnlyList<TransmissionPath> paths, int days) => Each(paths, days, worker => worker.Pasts());

    private TResult[] Each<TResult>(IReadOnlyList<TransmissionPath> paths, int days, Func<ILaneRuns, TResult[]> read)
    {
        var batches = paths.Chunk(WideLanes.AreFast ? WideLanes.Count : UsualLanes.Count).ToArray();
        var results = runner.Map(batches.Length, workers.Take, (worker, batch) =>
        {
            worker.Run(batches[batch], days);
            return read(worker);
        });
        workers.Return();
        return [.. results.SelectMany(batch => batch)];
    }

    private sealed class LaneRuns<T>(GroupPaths epidemic) : ILaneRuns
        where T : unmanaged, ILanes<T>
    {
        private readonly CompartmentModel model = epidemic.model;
        private readonly RenewalEquation<T> equation = new(epidemic.model, countsTests: false);
        private readonly AlignedArray<T> drifted = new(epidemic.rates[0].Length);

        // At day · groups + group, as the day begins.
        private readonly AlignedArray<T> neverInfected = new((epidemic.Horizon.Days + 1) * epidemic.model.Groups);
        private readonly double[] lanes = new double[T.Count];
        private TransmissionPath[] paths = [];
        private int days;

        public void Run(TransmissionPath[] paths, int days)
        {
            this.paths = paths;
            this.days = days;
            equation.Reset();
            equation.StartFactor = Gather(path => path.AtStart);
            for (var day = 0; day < days; day++)
            {
                var factor = Gather(path => path.ByDay[day]);
                var usual = epidemic.rates[day];
                for (var entry = 0; entry < usual.Length; entry++) drifted.Span[entry] = factor * usual[entry];
                CountNeverInfected(day);
                equation.BeginDay(day);
                equation.Spread(day, drifted.Span, TestAndTrace<T>.Under(model, epidemic.phases[day]));
            }

            CountNeverInfected(days);
        }

        public Outcome[] Outcomes()
        {
            var outcomes = Array.ConvertAll(paths, _ => new Outcome(days, model.Groups, [Series.Susceptible, .. epidemic.recorded]));
            for (var cell = 0; cell < days * model.Groups; cell++) Scatter(neverInfected.Span[cell], outcomes, Series.Susceptible, cell);
            foreach (var series in epidemic.recorded)
            {
                foreach (var (entry, strain, g, curve, atStart) in model.Renewal.Terms[series])
                {
                    var row = equation.Ledger[entry, strain, g];
                    for (var day = 0; day < days; day++) Scatter(curve.On<T>(row[..(day + 1)], atStart), outcomes, series, day * model.Groups + g);
                }
            }

            return outcomes;
        }

        public PastEpidemic[] Pasts() =>
        [
            .. paths.Select((_, lane) => GroupPast.Of(
                model,
                days,
                (entry, strain, g, day) => InLane(equation.Ledger[entry, strain, g][day], lane),
                g => InLane(neverInfected.Span[days * model.Groups + g], lane))),
        ];

        private void CountNeverInfected(int day)
        {
            for (var g = 0; g < model.Groups; g++) neverInfected.Span[day * model.Groups + g] = equation.Susceptibles.NeverInfectedIn(g);
        }

        private T Gather(Func<TransmissionPath, double> valueOf)
        {
            for (var lane = 0; lane < lanes.Length; lane++) lanes[lane] = valueOf(paths[Math.Min(lane, paths.Length - 1)]);
            return T.Load(lanes);
        }

        private void Scatter(T values, Outcome[] outcomes, Series series, int cell)
        {
            T.Store(values, lanes);
            for (var lane = 0; lane < outcomes.Length; lane++) outcomes[lane].Of(series)[cell] += lanes[lane];
        }

        private double InLane(T values, int lane)
        {
            T.Store(values, lanes);
            return lanes[lane];
        }
    }
}
