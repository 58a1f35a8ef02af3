using Cordon.Formats.Surveillance;

namespace Cordon.Studies.Calibration;

/// <summary>What part a count plays. A forced one is put into the simulation, and so is neither fitted nor predicted.</summary>
internal enum CellUse { Fitted, Predicted, Forced }

/// <summary>One observed count.</summary>
/// <param name="Series">Its position among the study's observed series.</param>
internal sealed record Cell(int Series, Observation Row, CellUse Use)
{
    public bool IsFitted => Use == CellUse.Fitted;
}
