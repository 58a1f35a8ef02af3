namespace Cordon.Studies.Tables;

/// <summary>What some policies bring at one value of the uncertain inputs.</summary>
/// <param name="Figures">By policy and figure.</param>
/// <param name="Choice">The position of the policy that is then best.</param>
internal sealed record Verdict(double[][] Figures, int Choice);

/// <summary>One input at both ends of its 95 % range, with all others in the middle of theirs.</summary>
internal sealed record Swing(string Input, double Low, double High, Verdict AtLow, Verdict AtHigh);

/// <summary>Which input moves the answer most, and whether it changes the choice among some policies.</summary>
/// <param name="Figures">The harm first.</param>
/// <param name="WeighsCosts">Whether the best policy is the turning point, and not the one with the least harm.</param>
/// <param name="Swings">By how much they move the harm of the best policy, falling.</param>
internal sealed record Sensitivity(
    ModelKind Model, IReadOnlyList<string> Policies, IReadOnlyList<string> Figures, bool WeighsCosts, Verdict InMiddle, IReadOnlyList<Swing> Swings)
{
    public const string Table = "sensitivity.csv";

    public string Choice => Policies[InMiddle.Choice];

    /// <summary>The harm of the policy that is best in the middle.</summary>
    public double HarmIn(Verdict verdict) => verdict.Figures[InMiddle.Choice][0];

    public bool ChangesChoice(Swing swing) => swing.AtLow.Choice != InMiddle.Choice || swing.AtHigh.Choice != InMiddle.Choice;

    public void Write(TextWriter writer)
    {
        var table = new TidyTable(
            writer, "model", "input", "low", "high", "policy", "figure", "at_low", "at_middle", "at_high", "best_at_low", "best", "best_at_high");
        foreach (var (input, low, high, atLow, atHigh) in Swings)
        {
            foreach (var (row, policy) in Policies.Index())
            {
                foreach (var (k, figure) in Figures.Index())
                {
                    table.Row(
                        Model, input, low, high, policy, figure, atLow.Figures[row][k], InMiddle.Figures[row][k], atHigh.Figures[row][k],
                        Policies[atLow.Choice], Choice, Policies[atHigh.Choice]);
                }
            }
        }
    }
}
