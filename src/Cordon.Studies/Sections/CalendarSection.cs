using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[calendar]: the days on which an activity is closed whatever the policy.</summary>
internal sealed class CalendarSection
{
    private const string Remedy = "Give each span's first and last day, as education = [[2020-04-10, 2020-04-26], [2020-07-04, 2020-08-23]]";

    private static readonly KeyTable SpanKeys = new()
    {
        Required = ["first_day", "last_day"],
        ["first_day"] = Form.Day,
        ["last_day"] = Form.Day,
    };

    public static readonly KeyTable Keys = new()
    {
        ["holidays"] = Form.ByName(Form.Day | SpanKeys | Form.ListOf(Form.OneOrMany(Form.Day) | SpanKeys)),
    };

    private readonly Horizon horizon;
    private readonly (string Activity, Setting Setting, (int First, int Last)[] Spans)[] holidays;

    /// <param name="horizon">With the aftermath, which has its holidays too.</param>
    public CalendarSection(Setting table, Horizon horizon)
    {
        this.horizon = horizon;
        var byActivity = table.Section(Keys)["holidays"]?.Entries() ?? [];
        holidays = [.. byActivity.Select(entry => (entry.Key, entry.Value, SpansOf(entry.Value)))];
    }

    public Holidays Bind(Population population) => new(horizon.Days,
    [
        .. from holiday in holidays
           let activity = ActivityOf(holiday.Activity, holiday.Setting, population)
           from span in holiday.Spans
           select (activity, span.First, span.Last),
    ]);

    private static int ActivityOf(string name, Setting setting, Population population) => name == Population.HomeName
        ? throw setting.Error("closes home, which is never closed", "Remove it")
        : setting.Locate(name, population.Activities, "activity");

    // A list of spans, or one span by itself.
    private (int First, int Last)[] SpansOf(Setting setting) => setting.Value is List<Setting> items && items.All(IsSpan)
        ? [.. items.Select(Span)]
        : [Span(setting)];

    private static bool IsSpan(Setting item) => item.Value is List<Setting> or SettingMap;

    private (int First, int Last) Span(Setting span)
    {
        var ends = span.IsTable && span.Section(SpanKeys) is var section
            ? [section.Require("first_day", "2020-04-10"), section.Require("last_day", "2020-04-26")]
            : span.OneOrMany();
        if (ends.Count is 0 or > 2) throw span.Error($"lists {ends.Count} days where a span has two", Remedy);
        var (first, last) = (DayOf(ends[0]), DayOf(ends[^1]));
        return first <= last ? (first, last) : throw ends[^1].Error("has a span that ends before it begins", "Swap or correct its days");
    }

    // A year's table of holidays may begin before the study does.
    private int DayOf(Setting day) =>
        horizon.Start is { } start && day.Value is DateOnly or string ? day.Date().DayNumber - start.DayNumber : day.Day(horizon);
}
