using Cordon.Models.Drift;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[calibration.drift]: how fast transmission, reporting and severity may change. Every default is a guess.</summary>
internal sealed class DriftSection
{
    private const int DaysOfWeek = 7, DaysOfLevel = 28;

    // About three in ten infections were reported in 2020. Countries differ more in whom they admit than in who dies.
    private const double UsualReporting = 0.3, SpreadOfReporting = 1, SpreadOfAdmissions = 0.7, SpreadOfDeaths = 0.3;

    // Without schedules nothing tells of vaccines or variants, so severity must be free to change, and R tends back to 1.
    private const double SpreadWithoutSchedules = 1.5, MemoryOfR = 0.85, SpreadOfFirstWeek = 0.5;

    public static readonly KeyTable Keys = new()
    {
        ["transmission"] = Form.Number(0.001, 1),
        ["reporting"] = Form.Number(0.001, 1),
        ["severity"] = Form.Number(0.001, 1),
        ["members"] = Form.Whole(10, 2000),
    };

    private readonly bool hasSchedules;
    private readonly double transmission, reporting, severity;

    public DriftSection(Setting table, bool hasSchedules)
    {
        var section = table.Section(Keys);
        this.hasSchedules = hasSchedules;
        transmission = section.Number("transmission", 0.12);
        reporting = section.Number("reporting", hasSchedules ? 0.2 : 0.1);
        severity = section.Number("severity", hasSchedules ? 0.12 : 0.25);
        Members = section.Count("members", 100);
    }

    /// <summary>Those that are drawn, beside the most likely one.</summary>
    public int Members { get; }

    public WalkPrior Transmission => new(0, SpreadOfFirstWeek, transmission, hasSchedules ? 1 : MemoryOfR, DaysOfWeek);

    /// <summary>Of a series' reports for each event, beyond its own `reporting`.</summary>
    public WalkPrior LevelOf(ObservedSection series) => series.Kind switch
    {
        Counted.Admissions => Severity(SpreadOfAdmissions),
        Counted.Deaths => Severity(SpreadOfDeaths),
        _ => WalkPrior.Tethered(series.GivesReporting ? 0 : Math.Log(UsualReporting), SpreadOfReporting, reporting, DaysOfLevel),
    };

    private WalkPrior Severity(double spread) => WalkPrior.Tethered(0, hasSchedules ? spread : SpreadWithoutSchedules, severity, DaysOfLevel);
}
