using System.Globalization;
using System.Text.RegularExpressions;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.Forecasts;

namespace Cordon.Formats.Surveillance;

/// <summary>A model's forecast of one week's new counts, at the <see cref="IntervalScore.Levels"/>.</summary>
internal sealed record HubForecast(string Model, DateOnly Made, string Series, int Horizon, DateOnly LastDay, double[] Quantiles);

/// <summary>Reads quantile forecasts as the COVID-19 forecast hubs publish them: one team's submission, or many models in one table.</summary>
internal static partial class HubFile
{
    /// <summary>A series as the hubs' targets name it.</summary>
    public static string TargetOf(string series, int horizon) =>
        $"{horizon} wk ahead inc {series switch { "deaths" => "death", "admissions" => "hosp", _ => "case" }}";

    /// <param name="location">Null if the file has only one.</param>
    /// <returns>Those with all quantiles; of several for one week and horizon, the latest.</returns>
    public static HubForecast[] Read(string path, string? location, Action<string> warn)
    {
        using var table = TableReader.Open(new TableSource(path), "target", "target_end_date", "value");
        var columns = new Columns(table);
        var forecasts = new OrderedDictionary<(string Model, DateOnly Made, string Series, int Horizon, DateOnly LastDay), double[]>();
        string? firstPlace = null;
        while (table.Read())
        {
            if (!IsOfPlace(table, columns.Location, location, ref firstPlace) || table.IsMissing(columns.Quantile)) continue;
            if (Target().Match(table[columns.Target].ToString()) is not { Success: true } target) continue;
            if (!table.TryNumber(columns.Quantile, out var level) || IntervalScore.IndexOf(level) is not (>= 0 and var position)) continue;

            var key = (
                columns.Model == TableReader.Absent ? ModelAfter(path) : table.Text(columns.Model).ToString(),
                table.Date(columns.Made),
                SeriesOf(target.Groups["series"].Value),
                HorizonOf(table, columns.Horizon, target),
                table.Date(columns.LastDay));
            if (!forecasts.TryGetValue(key, out var quantiles)) forecasts[key] = quantiles = [.. IntervalScore.Levels.Select(_ => double.NaN)];
            quantiles[position] = Math.Max(0, table.Number(columns.Value, NumberKind.Count));
        }

        HubForecast[] whole =
        [
            .. from entry in forecasts
               where entry.Value.All(double.IsFinite)
               select new HubForecast(entry.Key.Model, entry.Key.Made, entry.Key.Series, entry.Key.Horizon, entry.Key.LastDay, entry.Value),
        ];
        if (whole.Length == 0)
        {
            throw new InputException(
                new Location(path),
                "there is no weekly forecast of cases, admissions or deaths with all 23 quantiles"
                + (location is null ? "" : $" for {Spelling.Quote(location)}"),
                "Check the file's targets, and --location");
        }

        if (whole.Length < forecasts.Count)
            warn($"{path}: {forecasts.Count - whole.Length} forecasts lack some of the 23 quantiles, and are left out.");
        return [.. whole.GroupBy(own => (own.Model, own.Series, own.Horizon, own.LastDay)).Select(same => same.MaxBy(own => own.Made)!)];
    }

    private static bool IsOfPlace(TableReader table, int column, string? wanted, ref string? first)
    {
        if (column == TableReader.Absent) return true;
        if (wanted is not null) return table[column].Equals(wanted, StringComparison.OrdinalIgnoreCase);
        first ??= table[column].ToString();
        if (table[column].SequenceEqual(first)) return true;
        throw table.Error(column, $"is another location than {Spelling.Quote(first)} above", "Pick one with --location");
    }

    private static int HorizonOf(TableReader table, int column, Match target) =>
        target.Groups["horizon"].Success ? int.Parse(target.Groups["horizon"].Value, CultureInfo.InvariantCulture)
        : column != TableReader.Absent ? (int)Math.Clamp(table.Whole(column), -1000, 1000)
        : throw table.Error("this row has no horizon", "Add a column 'horizon', or write the target as \"1 wk ahead inc case\"");

    private static string SeriesOf(string word) => char.ToLowerInvariant(word[0]) switch { 'c' => "cases", 'd' => "deaths", _ => "admissions" };

    // Submissions are named as 2021-03-08-team-model.csv.
    private static string ModelAfter(string path) => DateOrEnding().Replace(Path.GetFileName(path), "");

    [GeneratedRegex(@"^((?<horizon>\d{1,2}) wk ahead )?(inc )?(?<series>cases?|deaths?|hosp|admissions)$", RegexOptions.IgnoreCase)]
    private static partial Regex Target();

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d-|\.(csv|tsv|parquet|xlsx).*$", RegexOptions.IgnoreCase)]
    private static partial Regex DateOrEnding();

    private sealed class Columns(TableReader table)
    {
        public int Made { get; } = Either(table, "forecast_date", "origin_date");

        public int Target { get; } = Either(table, "target", "target_variable");

        public int Quantile { get; } = Either(table, "quantile", "output_type_id");

        public int LastDay { get; } = table.Require("target_end_date");

        public int Value { get; } = table.Require("value");

        public int Model { get; } = Math.Max(table.Find("model"), table.Find("model_id"));

        public int Horizon { get; } = table.Find("horizon");

        public int Location { get; } = table.Find("location");

        private static int Either(TableReader table, string usual, string other) =>
            table.Find(usual) == TableReader.Absent && table.Find(other) is >= 0 and var column ? column : table.Require(usual);
    }
}
