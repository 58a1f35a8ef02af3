using System.CommandLine;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

internal static class BacktestCommand
{
    public static Command Create(Shell shell)
    {
        var options = new ForecastOptions();
        var from = ForecastOptions.Date("--from", "The first date to forecast as of. By default the hub's first, or half a year before the last.");
        var to = ForecastOptions.Date("--to", "The last such date. By default the hub's last, or a week before the last row.");
        var hub = new Option<string[]>("--hub") { Description = "A forecast hub's file, to be scored too. Repeatable.", HelpName = "FILE" };
        var command = shell.StudyCommand("backtest", "Forecasts as of each past week, and scores that against a flat baseline and a hub.");
        foreach (var option in (Option[])[from, to, options.Weeks, hub, options.Place]) command.Add(option);
        command.SetAction(parsed =>
        {
            var request = new BacktestRequest(
                ForecastOptions.DateOf(parsed, from),
                ForecastOptions.DateOf(parsed, to),
                options.WeeksOf(parsed),
                [.. parsed.GetValue(hub)?.Select(path => Shell.Filled(path, hub.Name)) ?? []],
                parsed.GetValue(options.Place));
            var study = shell.LoadStudy(parsed);
            CalibrationSection.Of(study);
            var folder = shell.OpenFolder(parsed, study);
            var cards = BacktestStage.Run(new DriftStage(study, shell.Runner(parsed)), request, folder, shell.Log);
            shell.Print(parsed, () => new JsonObject { ["scores"] = ForecastSummary.Json(cards), ["results"] = folder.Path }, writer =>
            {
                ForecastSummary.Write(writer, cards);
                writer.WriteLine($"Tables: {folder.Path}");
            });
        });
        return command;
    }
}
