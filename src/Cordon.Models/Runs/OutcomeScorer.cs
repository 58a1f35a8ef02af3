using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>Scores policies one by one, as their mean over the runs of any model. It is the plain twin of every faster scorer.</summary>
internal sealed class OutcomeScorer(IEpidemicModel model, IReadOnlyList<Figure> objectives, CancellationToken cancellation) : IPolicyScorer
{
    private readonly IEngine engine = model.CreateEngine();

    public void Score(PolicyBatch batch, Span<double> scores)
    {
        scores[..(batch.Count * objectives.Count)].Clear();
        for (var i = 0; i < batch.Count; i++)
        {
            var policy = batch.ToPolicy(i, "candidate");
            for (var run = 0; run < model.Runs; run++)
            {
                var outcome = engine.Run(policy, run, cancellation);
                for (var k = 0; k < objectives.Count; k++)
                    scores[i * objectives.Count + k] += objectives[k].Measure(policy, outcome) / model.Runs;
            }
        }
    }
}
