using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Loading;

/// <summary>A study's sets of draws. Without uncertainty each is the study itself.</summary>
internal sealed class StudyDraws
{
    // So many serve to find the kind of policies that are worth scoring on all.
    private const int FewDraws = 6;

    private readonly Func<ModelKind, DrawSource> sourceOf;
    private Tuning? tuning;

    public StudyDraws(Study study, Func<ModelKind, DrawSource> sourceOf)
    {
        this.sourceOf = sourceOf;
        Inputs = study.Uncertainty?.Inputs ?? [];
        var count = study.Uncertainty?.Draws ?? 1;
        Reported = Drawn(DrawUse.Reported, count);
        Searched = Drawn(DrawUse.Searched, count);
        Few = Drawn(DrawUse.Rough, FewDraws);

        DrawSet Drawn(DrawUse use, int draws) => Inputs.Count == 0
            ? new DrawSet([[]], sourceOf)
            : At(LatinHypercube.Of(draws, Inputs.Count, study.KeyFor(SeedUse.Draws).For((int)use)), use);
    }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    public bool AreUncertain => Inputs.Count > 0;

    /// <summary>Those of `simulate` and of a shortlist, which no search sees.</summary>
    public DrawSet Reported { get; private set; }

    public DrawSet Searched { get; private set; }

    /// <summary>Those that groups are tuned to agents on.</summary>
    public DrawSet Few { get; private set; }

    /// <summary>The same, to stand in for the searched ones where speed counts; null if those are few themselves.</summary>
    public DrawSet? Rough => Searched.Count > 2 * FewDraws ? Few : null;

    /// <param name="positions">By draw and input, the share of the input's distribution that lies below its value.</param>
    public DrawSet At(IEnumerable<double[]> positions, DrawUse use = DrawUse.Reported)
    {
        var values = positions.Select(draw => Inputs.Zip(draw, (input, position) => input.ValueAt(position, use)).ToArray());
        return new DrawSet([.. values], sourceOf).Tuned(tuning);
    }

    public StudyDraws Tuned(Tuning factors)
    {
        var tuned = (StudyDraws)MemberwiseClone();
        tuned.tuning = factors;
        tuned.Reported = Reported.Tuned(factors);
        tuned.Searched = Searched.Tuned(factors);
        tuned.Few = Few.Tuned(factors);
        return tuned;
    }
}
