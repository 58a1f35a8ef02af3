using System.Globalization;
using Cordon.Tests.Support;

namespace Cordon.Tests.Forecasts;

/// <summary>A study without schedules, on invented counts of two waves.</summary>
internal sealed class Surveillance : IDisposable
{
    public const string Weekly = "period_days = 7, dated_by = 'last_day'", Daily = "period_days = 1";

    /// <summary>A Sunday.</summary>
    public static DateOnly Start { get; } = new(2021, 1, 3);

    public Scratch Files { get; } = new();

    public static double CasesOn(int day) => 300 * Math.Exp(Math.Sin(day / 30.0));

    /// <summary>Rows of the last day of a period, its cases and its deaths.</summary>
    public static List<string?[]> Rows(int periods, int days) =>
    [
        .. Enumerable.Range(0, periods).Select(period => Enumerable.Range(period * days, days)).Select(own => new[]
        {
            $"{Start.AddDays(own.Last()):O}", $"{own.Sum(CasesOn):0}", $"{own.Sum(day => 0.02 * CasesOn(day - 14)):0}",
        }),
    ];

    public string Study(IEnumerable<string?[]> rows, string keys = Weekly)
    {
        Files.Write("counts.csv", $"date,cases,deaths\n{string.Concat(rows.Select(row => $"{string.Join(',', row)}\n"))}");
        return Files.Write("study.toml", $$"""
            format = 2
            population.people = 5_000_000
            disease.preset = "covid-2020"
            [calibration.observed]
            cases = { file = "counts.csv", {{keys}} }
            deaths = { file = "counts.csv", {{keys}} }
            """);
    }

    public Tool Forecast(IEnumerable<string?[]> rows, string keys = Weekly, params string[] more) =>
        Tool.Run(["forecast", Study(rows, keys), "--out", Files["out"], .. more]);

    /// <summary>Of the latest forecast, for everyone.</summary>
    public double Quantile(string series, int horizon, double level) => Files.Rows("out/forecast.csv")
        .Where(row => row["series"] == series && row["group"] == "all" && row["horizon"] == $"{horizon}")
        .Where(row => double.Parse(row["quantile"], CultureInfo.InvariantCulture) == level)
        .Select(row => double.Parse(row["value"], CultureInfo.InvariantCulture)).Single();

    public void Dispose() => Files.Dispose();
}
