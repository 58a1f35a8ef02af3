using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Report.Data;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon.Report.Live;

/// <summary>Runs any policy on a loaded study, and gives the result as the page knows it from a results folder.</summary>
internal sealed class WhatIf(LoadedStudy loaded)
{
    /// <summary>The policy in the body of a request.</summary>
    public Policy Read(ReadOnlyMemory<byte> body) => PolicyRequest.Read(body, loaded.Study, loaded.Context);

    public string Toml(Policy policy) => PolicyToml.Write(loaded.Spec, policy);

    /// <summary>Refuses a model that the study gives too little to run.</summary>
    public void Require(ModelKind model) => loaded.Study.Require(model);

    /// <summary>The page, with its what-if controls.</summary>
    public string Page(string resultsFolder)
    {
        // Each what-if is compared with this run. It also spares the first answer the wait for the contacts and the compiler.
        var nothing = Run(ModelKind.Compartments, Policy.None, default) with { Option = ReportData.NamedPrefix + Policy.None.Name };
        var data = ReportData.Read(resultsFolder, loaded.Log);
        var runs = data["runs"]!.AsArray();
        if (!runs.Any(run => $"{run!["option"]}" == nothing.Option && $"{run["model"]}" == nothing.Model)) runs.Insert(0, Json.Of(nothing));
        data["live"] = new JsonObject
        {
            ["activities"] = Json.Of(loaded.Spec.Population.Activities.Skip(1)),
            ["agents"] = CanRun(ModelKind.Agents),
        };
        return ReportFile.Page(data);
    }

    public PageRun Run(ModelKind model, Policy policy, CancellationToken cancellation, Action<double>? progress = null)
    {
        if (!model.HasTesting && policy.Measures.SelectMany(phase => phase.DialsThatNeed(DialNeeds.Agents)).FirstOrDefault() is { } dial)
            throw new InputException(null, $"Compartments cannot honour {dial.Key}", "Check the policy on agents");
        var result = DetailStage.Run(loaded, model, policy, keepsTrees: true, new BatchRunner(loaded.Runner.Threads, cancellation), progress);
        var runs = new RunSet(loaded.Spec.Horizon.Days, loaded.Spec.Groups.Names);
        foreach (var (name, write) in DetailStage.TablesOf(loaded, [result]))
        {
            using var rows = new ComputedRows(write);
            runs.Add(name, rows, _ => "own");
        }

        return runs.Finish()[0];
    }

    private bool CanRun(ModelKind model)
    {
        try
        {
            Require(model);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
