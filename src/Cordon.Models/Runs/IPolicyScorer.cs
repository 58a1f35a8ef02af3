using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>Gives a batch of policies their objectives. One thread uses it at a time.</summary>
internal interface IPolicyScorer
{
    /// <summary>Writes objective k of policy i to scores[i · objectives + k].</summary>
    void Score(PolicyBatch batch, Span<double> scores);
}
