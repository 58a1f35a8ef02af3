using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>The top level of a study. Each section declares its own keys, beside the code that reads them.</summary>
internal static class StudyKeys
{
    public static readonly KeyTable All = new KeyTable(MeasureSections.Keys)
    {
        Required = ["format", "population"],
        ["format"] = Form.Whole(1, Study.Format),
        ["title"] = Form.Text,
        ["seed"] = Form.Whole(0, long.MaxValue),
        ["days"] = Form.Whole(1, Study.MostDays),
        ["aftermath_days"] = Form.Whole(0, Study.MostDays),
        ["start_date"] = Form.Date,
        ["population"] = PopulationSection.Keys,
        ["groups"] = GroupsSection.Keys,
        ["areas"] = AreasSection.Keys,
        ["disease"] = DiseaseSection.Keys,
        ["hospital"] = HospitalSection.Keys,
        ["mixing"] = MixingSection.Keys,
        ["calendar"] = CalendarSection.Keys,
        ["compartments"] = CompartmentsSection.Keys,
        ["risk"] = RiskSection.Keys,
        ["agents"] = AgentsSection.Keys,
        ["testing"] = TestingSection.Keys,
        ["economy"] = EconomySection.Keys,
        ["costs"] = CostsSection.Keys,
        ["policies"] = Form.ListOf(PoliciesSection.Keys),
        ["analysis"] = AnalysisSection.Keys,
        ["sweeps"] = Form.ListOf(SweepSection.Keys),
        ["search"] = SearchSection.Keys,
        ["calibration"] = CalibrationSection.Keys,
        ["adherence"] = Form.Share,
        ["start"] = StartSection.Keys,
        ["uncertainty"] = Form.Flag | UncertaintySection.Keys,
    }.OrOff();
}
