using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Models.Search;

namespace Cordon.Studies.Loading;

/// <summary>Some draws of a study, each loaded when first asked for. A study without uncertainty has one: itself.</summary>
internal sealed class DrawSet
{
    private readonly Func<ModelKind, DrawSource> sourceOf;
    private readonly Dictionary<ModelKind, Lazy<Draw>[]> byModel;
    private Lazy<CompartmentModel>[] groups;

    /// <param name="values">By draw and input.</param>
    public DrawSet(IReadOnlyList<double[]> values, Func<ModelKind, DrawSource> sourceOf)
    {
        Values = values;
        this.sourceOf = sourceOf;
        byModel = Enum.GetValues<ModelKind>().ToDictionary(kind => kind, kind => values
            .Select(own => new Lazy<Draw>(() => IsCertain ? sourceOf(kind).AsWritten : sourceOf(kind).With(own))).ToArray());
        groups = GroupsWith(null);
    }

    public IReadOnlyList<double[]> Values { get; }

    public int Count => Values.Count;

    public bool IsCertain => Values is [[]];

    public Draw On(ModelKind kind, int draw) => byModel[kind][draw].Value;

    /// <summary>With the set's tuning, if it has one.</summary>
    public CompartmentModel GroupsOf(int draw) => groups[draw].Value;

    public DrawSet Tuned(Tuning? tuning)
    {
        var tuned = (DrawSet)MemberwiseClone();
        tuned.groups = GroupsWith(tuning);
        return tuned;
    }

    /// <summary>The model whose run k has draw k.</summary>
    /// <param name="seed">Of agents; null for that of `simulate`.</param>
    public IEpidemicModel Model(ModelKind kind, RandomKey? seed = null) =>
        !IsCertain ? new DrawnModel(this, kind, sourceOf(kind).AsWritten, seed)
        : kind.IsRandom ? On(kind, 0).Models.Of(kind)
        : GroupsOf(0);

    /// <summary>Makes scorers of these figures by groups over all draws, one for each thread.</summary>
    public Func<IGeneScorer> ScorersOn(PolicySpace space, Goal goal, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        var byDraw = Enumerable.Range(0, Count)
            .Select(draw => On(ModelKind.Compartments, draw).Figures.ScorersOn(GroupsOf(draw), space, names, cancellation)).ToArray();
        return IsCertain ? byDraw[0] : () => new DrawScorer(space, goal, Array.ConvertAll(byDraw, create => create()));
    }

    private Lazy<CompartmentModel>[] GroupsWith(Tuning? tuning) => Array.ConvertAll(byModel[ModelKind.Compartments], draw =>
        new Lazy<CompartmentModel>(() => tuning is null ? draw.Value.Models.Compartments : draw.Value.Models.Compartments.Tuned(tuning)));
}
