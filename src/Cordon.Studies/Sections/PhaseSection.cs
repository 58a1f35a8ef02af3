using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[[policies.phases]]: one phase of a named policy; or what holds in one of its tiers.</summary>
internal sealed class PhaseSection
{
    public static readonly KeyTable MeasureKeys = new(DialSetting.Keys)
    {
        ["attendance"] = Form.ByActivityAndGroup(Form.Share),
        ["attendance_series"] = AttendanceSeries.Keys,
        ["opening_hours"] = Form.ByActivityAndGroup(Form.OneOrMany(Form.Text)),
        ["reschedule"] = Form.Flag | RescheduleSection.Keys,
        ["gathering_limit"] = Form.OneOrByName(Form.Number(0, double.PositiveInfinity)),
        ["transmission"] = Form.OneOrByName(Form.Number(0, 100)),
        ["visits"] = TableSetting.Forms,
    };

    public static readonly KeyTable Keys = new(MeasureKeys)
    {
        Required = ["first_day", "last_day"],
        ["first_day"] = Form.Day,
        ["last_day"] = Form.Day,
    };

    private readonly Horizon horizon;
    private readonly ByActivityAndGroup<double> attendance;
    private readonly ByActivityAndGroup<ulong>? openingHours;
    private readonly RescheduleSection? reschedule;
    private readonly AttendanceSeries? series;
    private readonly NamedNumbers? limits, transmission;
    private readonly (Dial Dial, Setting Setting, double Value)[] dials;

    /// <param name="at">Where its days are given.</param>
    public PhaseSection(Section section, Location at, (int First, int Last) days, Horizon horizon, StudyPaths paths)
    {
        this.horizon = horizon;
        At = at;
        FirstDay = days.First;
        LastDay = days.Last;
        attendance = new(section.TableOrEmpty("attendance"), theta => theta.Number(Bounds.Share), 1);
        series = section["attendance_series"] is { } dated ? new AttendanceSeries(dated, horizon, paths) : null;
        openingHours = section["opening_hours"] is { } hours ? new(hours, OpenSlots, Clock.WholeDay) : null;
        reschedule = RescheduleSection.Read(section);
        limits = section["gathering_limit"] is { } limit ? new NamedNumbers(limit, new Bounds(0, double.PositiveInfinity)) : null;
        transmission = section["transmission"] is { } factors ? new NamedNumbers(factors, new Bounds(0, 100)) : null;
        Visits = section["visits"] is { } visits ? (visits, TableSetting.Read(visits, paths)) : null;
        dials =
        [
            .. from dial in Dial.All
               let setting = section[dial.Key]
               where setting is not null
               select (dial, setting, DialSetting.Value(dial, setting)),
        ];
    }

    public Location At { get; }

    public int FirstDay { get; }

    public int LastDay { get; }

    /// <summary>The table that takes the place of the usual visits.</summary>
    public (Setting Setting, TableSource Table)? Visits { get; }

    /// <summary>The dials that the phase sets to some effect, and where.</summary>
    public IEnumerable<(Dial Dial, Setting Setting)> Dials =>
        dials.Where(entry => entry.Dial.Acts(entry.Value)).Select(entry => (entry.Dial, entry.Setting));

    public static PhaseSection Read(Setting table, Horizon horizon, StudyPaths paths)
    {
        var section = table.Section(Keys);
        var first = section.Require("first_day", "14");
        return new PhaseSection(section, first.At, DaysOf(first, section.Require("last_day", "45"), horizon), horizon, paths);
    }

    public static (int First, int Last) DaysOf(Setting first, Setting last, Horizon horizon) => last.Day(horizon) >= first.Day(horizon)
        ? (first.Day(horizon), last.Day(horizon))
        : throw last.Error($"is day {last.Day(horizon)}, before first_day {first.Day(horizon)}", "Swap or correct them");

    /// <summary>The phase, or one for each day of a dated series.</summary>
    /// <param name="week">The schedules of <see cref="Visits"/>.</param>
    public IEnumerable<Phase> Bind(BindingContext context, IReadOnlyList<Schedule>? week)
    {
        var (population, groups, log) = (context.Population, context.Groups, context.Log);
        WarnOfDaysBeyond(context.Horizon, log);
        var (activities, theta) = (population.Activities, attendance.Bind(population, groups));
        var crowds = limits?.For(activities, "activity", double.PositiveInfinity);
        if (limits?.Setting is { IsTable: true } byActivity && byActivity.Entries().GetValueOrDefault(Population.HomeName) is { } home)
            throw home.Error("restricts home, which is never restricted", "Limit the activity that guests come for, such as leisure");
        var phase = new Phase(FirstDay, LastDay, new Attendance(activities.Count, groups.Count, (a, g) => theta[a * groups.Count + g]))
        {
            Venues = week is null && openingHours is null && crowds is null ? null : VenuesOf(context, week, crowds),
            Transmission = transmission?.For(activities, "activity", 1),
        };
        foreach (var (dial, _, value) in dials) phase = dial.Set(phase, value);
        return series?.Apply(phase, context) ?? [phase];
    }

    private void WarnOfDaysBeyond(Horizon whole, IStudyLog log)
    {
        if (whole.AftermathDays > 0 && LastDay >= whole.PolicyDays)
        {
            log.Warn(
                $"{At}: this phase lasts until day {LastDay}, but from day {whole.PolicyDays} on is the aftermath, in which nothing is "
                + "restricted. Raise days to keep all of it.");
        }
        else if (FirstDay >= horizon.Days)
        {
            log.Warn($"{At}: this phase starts on day {FirstDay}, after the last simulated day, {horizon.Days - 1}.");
        }
    }

    // Contacts are summed anew for each object of venues, so siblings share theirs.
    private Venues VenuesOf(BindingContext context, IReadOnlyList<Schedule>? week, double[]? crowds)
    {
        var open = openingHours?.Bind(context.Population, context.Groups);
        var name = $"venues {Visits?.Setting.AsText()} {string.Join(',', open ?? [])} {string.Join(',', crowds ?? [])} {reschedule?.Key}";
        return context.Cache.Get(name, ["groups"], () =>
        {
            var followed = reschedule?.Apply(context, week ?? context.Population.Schedules, open!) ?? week;
            return new Venues(context.Population, context.Groups, followed, open, crowds);
        });
    }

    // Like a visit, hours cover the slots whose midpoint lies in them. They may run past midnight.
    private static ulong OpenSlots(Setting setting)
    {
        var open = 0UL;
        foreach (var range in setting.OneOrMany().SelectMany(item => item.Text().Split(',')))
        {
            if (range.Split(['-', '–'], StringSplitOptions.TrimEntries) is not [var from, var to]
                || !TextValues.TryClock(from, out var opens) || !TextValues.TryClock(to, out var closes)
                || opens >= Clock.SecondsPerDay || closes > opens + Clock.SecondsPerDay || opens == closes)
            {
                throw setting.Error($"holds {Spelling.Quote(range)}, which is no span of hours", "Write it as \"05:00-22:00\"");
            }

            var end = Clock.SlotFrom(closes < opens ? closes + Clock.SecondsPerDay : closes);
            for (var slot = Clock.SlotFrom(opens); slot < end; slot++) open |= 1UL << slot % Clock.SlotsPerDay;
        }

        return open;
    }
}
