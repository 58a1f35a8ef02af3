using System.Collections.Concurrent;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Studies.Loading;

/// <summary>Either model, with one run for each draw. A thread holds the agents of one draw at a time.</summary>
/// <param name="asWritten">The study with its own values, on the same people as the draws.</param>
/// <param name="seed">Of agents; null for their own.</param>
internal sealed class DrawnModel(DrawSet draws, ModelKind kind, Draw asWritten, RandomKey? seed) : IEpidemicModel
{
    private readonly IEpidemicModel central = asWritten.Models.Of(kind);
    private readonly ConcurrentDictionary<int, Dictionary<string, Figure>> figuresByDraw = [];

    public int Runs => draws.Count;

    public ModelSpec Spec => central.Spec;

    public IReadOnlyList<Series> Recorded => central.Recorded;

    public IEngine CreateEngine() => new Engine(this);

    /// <summary>A figure of the study, measured in each run with the costs and capacities of that run's draw.</summary>
    public Figure ByDraw(Figure figure) => figure with
    {
        Measure = (policy, outcome) => FiguresOf(outcome).GetValueOrDefault(figure.Name)?.Measure(In(outcome.Draw, policy), outcome) ?? 0,
    };

    private Dictionary<string, Figure> FiguresOf(Outcome outcome) => figuresByDraw.GetOrAdd(outcome.Draw, number =>
    {
        var draw = draws.On(kind, number);
        return draw.Figures.Of(draw.Models.Spec, outcome.Recorded).ToDictionary(figure => figure.Name);
    });

    private Policy In(int draw, Policy policy) => policy.Position is { } named ? draws.On(kind, draw).Policies[named] : policy;

    private IEpidemicModel ModelOf(int draw) => kind.IsRandom ? draws.On(kind, draw).Models.AgentsNear(asWritten.Models, seed) : draws.GroupsOf(draw);

    private sealed class Engine(DrawnModel model) : IEngine
    {
        private int held = -1;
        private IEngine? engine;

        public Outcome Run(Policy policy, int run, CancellationToken cancellation)
        {
            var draw = run % model.Runs;
            if (draw != held)
            {
                // The last draw's agents can then be freed while the next are made.
                engine = null;
                engine = model.ModelOf(draw).CreateEngine();
                held = draw;
            }
            var outcome = engine!.Run(model.In(draw, policy), run, cancellation);
            outcome.Draw = draw;
            return outcome;
        }
    }
}
