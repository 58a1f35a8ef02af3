using Cordon.Studies.Ensembles;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>Today's epidemic, as the number of a member of a fit's ensemble. Members go by the deaths that they expect.</summary>
internal sealed class EnsembleInput(Ensemble ensemble, Setting named) : UncertainInput("start.member")
{
    public const string Label = "ensemble";

    private readonly int[] rising = [.. Enumerable.Range(1, ensemble.Members.Length - 1).OrderBy(member => Danger(ensemble.Members[member]))];

    public override string Name => Label;

    // Every other member is kept from the search.
    public override double ValueAt(double position, DrawUse use) =>
        position == Middle || rising.Length < 2 ? 0 : rising[2 * (int)(position * (rising.Length / 2)) + (use == DrawUse.Reported ? 0 : 1)];

    public override Setting SettingOf(double value) => named with { Value = (long)value };

    // The oldest class has most of the deaths.
    private static double Danger(Member member) =>
        member.ExpectedInfections.Sum() * (member.Levels.GetValueOrDefault(Setting.Word(Counted.Deaths))?.MaxBy(row => row.Key).Value ?? 1);
}
