using Cordon.Models;
using Cordon.Models.Compartments;
using Cordon.Models.Economy;
using Cordon.Models.Figures;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;

namespace Cordon.Studies.Loading;

/// <summary>What a study measures of a run: the model's own figures, then the costs.</summary>
/// <param name="School">Is counted when first asked for, which a calibration's trials never do.</param>
internal sealed record StudyFigures(GdpLoss? Gdp, MoneyCost? Money, Lazy<SchoolDays>? School)
{
    public IReadOnlyList<Figure> Of(IEpidemicModel model) =>
        model is DrawnModel drawn ? [.. Of(model.Spec, model.Recorded).Select(drawn.ByDraw)] : Of(model.Spec, model.Recorded);

    public Figure[] Of(ModelSpec spec, IReadOnlyList<Series> recorded) =>
        FigureCatalogue.Of(new FigureSources(spec, recorded, Gdp, Money, School?.Value));

    /// <summary>The figures of these names, in their order.</summary>
    public Figure[] Named(IEpidemicModel model, IEnumerable<string> names) =>
        [.. names.Select(name => Of(model).FirstOrDefault(figure => figure.Name == name)
            ?? throw new InputException(
                null, $"nothing in this study gives {name}", "Check what the manual says that it needs, or choose another figure"))];

    /// <summary>Makes scorers of these figures by groups, one for each thread.</summary>
    public Func<IGeneScorer> ScorersOn(CompartmentModel model, PolicySpace space, IEnumerable<string> names, CancellationToken cancellation)
    {
        var figures = Named(model, names);
        var watched = space.Rules.Trigger?.Signal;
        return () => new BatchScorer(space, KernelScorer.OrPlain(model, Gdp, figures, space.Phases, cancellation, watched));
    }

    /// <summary>Those of a policy: the model's, and the days in each of its tiers.</summary>
    public IEnumerable<Figure> Of(IEpidemicModel model, Policy policy) => Of(model).Concat(Figure.DaysInTiers(policy.Ladder?.Tiers.Count ?? 0));
}
