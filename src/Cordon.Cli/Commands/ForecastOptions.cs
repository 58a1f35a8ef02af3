using System.CommandLine;
using Cordon.Models;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Settings;
using Cordon.Studies.Stages;

namespace Cordon.Cli.Commands;

/// <summary>The options that `forecast` and `backtest` share.</summary>
internal sealed class ForecastOptions
{
    public Option<int?> Weeks { get; } = new("--weeks") { Description = "How many weeks ahead. By default 4.", HelpName = "N" };

    public Option<string> Place { get; } = new("--location") { Description = "The place as a forecast hub names it, such as CH.", HelpName = "CODE" };

    public static Option<string> Date(string name, string description) => new(name) { Description = description, HelpName = "DATE" };

    public static DateOnly? DateOf(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? new Setting("the value", new Location(option.Name), text).Date() : null;

    public int WeeksOf(ParseResult parsed) =>
        new Setting("the value", new Location(Weeks.Name), (long)(parsed.GetValue(Weeks) ?? ForecastRequest.UsualWeeks))
            .Count(1, FittedEpidemic.MostWeeks);
}
