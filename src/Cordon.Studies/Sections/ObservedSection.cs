using Cordon.Formats.Surveillance;
using Cordon.Formats.Tables;
using Cordon.Models.Calibration;
using Cordon.Models.Diseases;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>What surveillance counts.</summary>
internal enum Counted { Tests, Positives, Cases, Admissions, Deaths }

/// <summary>[calibration.observed.SERIES]: a table of counts, and how the simulated events become such counts.</summary>
internal sealed class ObservedSection
{
    public static readonly KeyTable Keys = new(ObservedTable.Keys)
    {
        ["fit"] = Form.Flag,
        ["reporting"] = Form.OneOrByName(Form.Number(0, 100)),
        ["delay_days"] = DurationSetting.Forms,
        ["dispersion"] = Form.Number(Loss.LeastDispersion, Loss.MostDispersion),
        ["repeats"] = Form.Flag,
        ["incomplete_days"] = Form.Whole(0, 60),
        ["last_day"] = Form.Day,
    };

    public ObservedSection(string name, Setting setting, Study study, ModelKind model, bool drifts)
    {
        var section = ObservedTable.AsTable(setting)
            .Section(Keys);
        Name = name;
        Setting = setting;
        Kind = Enum.Parse<Counted>(name, ignoreCase: true);
        Tables = [.. ObservedTable.Read(name, section, study)];
        IncompleteDays = section.Count("incomplete_days");
        LastDay = section["last_day"];
        if (!drifts && (section["then"] ?? section["incomplete_days"] ?? LastDay) is { } idle)
            throw idle.Error("belongs to a fit whose transmission drifts", "Remove it, or calibration.free");
        GivesReporting = section["reporting"] is not null;
        IsFitted = section.Flag("fit", true);
        Reporting = new ByAge(section.OrDefault("reporting", 1.0), new Bounds(0, 100));
        var delay = drifts && Kind is Counted.Cases or Counted.Positives ? UsualDelay(setting, study.Disease.Course.Values) : (object)0.0;
        (DelayDays, DelaySd) = DurationSetting.MeanAndSd(section.OrDefault("delay_days", delay));
        Dispersion = section.Number("dispersion");

        var areTested = model.HasTesting && study.Testing is not null;
        if (section["repeats"] is { } repeats && !(areTested && Kind == Counted.Positives))
            throw repeats.Error("belongs to the positives of agents who test", "Remove it");
        Series = Kind switch
        {
            Counted.Tests when areTested => Series.Tests,
            Counted.Tests => throw setting.Error("needs agents who test", "Add [testing] and set calibration.model = \"agents\", or remove it"),
            Counted.Admissions when study.Find("hospital") is null || study.Hospital is null =>
                throw setting.Error("needs a chance of admission", "Add [hospital]"),
            Counted.Admissions => Series.Admissions,
            Counted.Deaths => Series.Deaths,
            _ => !areTested ? Series.Infections : section["repeats"]?.Flag() == true ? Series.Positives : Series.FirstPositives,
        };
    }

    public string Name { get; }

    public Setting Setting { get; }

    public Counted Kind { get; }

    /// <summary>The simulated events that the counts are of.</summary>
    public Series Series { get; }

    /// <summary>Each counts for the days after those of the ones before it.</summary>
    public IReadOnlyList<ObservedTable> Tables { get; }

    public TableSource Source => Tables[0].Source;

    public SurveillanceRules Rules => Tables[0].Rules;

    /// <summary>The last days, which may lack reports; null if the study does not say.</summary>
    public int? IncompleteDays { get; }

    /// <summary>No row that ends after it is seen; null if the series has no such day of its own.</summary>
    public Setting? LastDay { get; }

    public bool GivesReporting { get; }

    /// <summary>False for a series that only checks the fit.</summary>
    public bool IsFitted { get; }

    /// <summary>Reports for each event.</summary>
    public ByAge Reporting { get; }

    public double DelayDays { get; }

    public double DelaySd { get; }

    /// <summary>The negative binomial's r; null to estimate it.</summary>
    public double? Dispersion { get; }

    // Symptoms, and then a guess of three days until the test.
    private static SettingMap UsualDelay(Setting series, Disease disease)
    {
        var mean = Math.Round(disease.Latent.Mean + disease.Presymptomatic.Mean + 3, 1);
        return new SettingMap { ["mean"] = series with { Value = mean }, ["sd"] = series with { Value = Math.Round(0.4 * mean, 1) } };
    }
}
