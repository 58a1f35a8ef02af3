namespace Cordon.Tests.Library;

/// <summary>The example of docs/library.md, which a test holds to this text.</summary>
internal static class Example
{
    public static void Run(string studyFile, string resultsFolder, TextWriter output)
    {
        var experiment = Experiment.Open(studyFile, new ExperimentOptions { Settings = ["search.evaluations=20000"] });
        foreach (var r0 in new[] { "1.5", "2.5" })
        {
            var result = experiment.With($"disease.r0={r0}").Simulate(EpidemicModel.Compartments);
            var peak = result.Curve("infections").Max(day => day.Mean);
            output.WriteLine($"R0 {r0}: {result.Figures["deaths"].Mean:0.0} deaths, and {peak:0} infections on the worst day");
        }

        var affordable = experiment.Optimize(resultsFolder).Where(policy => policy.Objectives["gdp_loss_percent"] <= 10);
        output.WriteLine(affordable.MinBy(policy => policy.Objectives["deaths"])?.ToToml());
    }
}
