using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Economy;

/// <summary>The money that restrictions cost, in each lane. <see cref="MoneyCost.OfPolicy"/> is its plain twin.</summary>
internal sealed class LanePolicyCost : IPolicyFigure
{
    private const int Week = 7;

    private readonly ModelSpec spec;
    private readonly double masksInADay;
    private readonly LaneCuts cuts;
    private readonly int cells;

    // At weekday · cells + cell, the sample's hours.
    private readonly RegimeTable hoursUnder;
    private readonly double[] usualHours;

    // By activity: the price of an hour; and for each day, the earlier days of its weekday that were no holiday.
    private readonly double[] perHour;
    private readonly int[][] openWeeksBefore;

    // The days before the aftermath that are alike in weekday and holidays, with the price of an hour by cell.
    private readonly (int Weekday, int[] Days, double[] Prices)[] kinds;

    /// <param name="perHour">By activity.</param>
    public LanePolicyCost(ModelSpec spec, Displacement displacement, Func<int, double> perHour, double masksInADay)
    {
        var (population, groups, horizon, _) = spec;
        this.spec = spec;
        this.masksInADay = masksInADay;
        cuts = new LaneCuts(spec, displacement);
        cells = population.Activities.Count * groups.Count;
        this.perHour = [.. population.Activities.Select((_, activity) => perHour(activity))];
        openWeeksBefore = [.. population.Activities.Select((_, activity) => OpenWeeksBefore(activity))];
        hoursUnder = new RegimeTable(HoursUnder);
        usualHours = HoursUnder(Regime.Usual);
        kinds =
        [
            .. from day in Enumerable.Range(0, horizon.PolicyDays)
               group day by (Weekday: (int)horizon.WeekdayOf(day), Holiday: spec.Holidays.KindOn(day)) into alike
               select (alike.Key.Weekday, alike.ToArray(), PricesOn(alike.Key.Holiday)),
        ];

        double[] PricesOn(int holiday) =>
        [
            .. Enumerable.Range(0, cells).Select(cell => cell / groups.Count)
                .Select(activity => spec.Holidays.Closes(holiday, activity) ? 0 : perHour(activity) / population.SampleRate),
        ];
    }

    public T Of<T>(PolicyBatch batch, int first)
        where T : unmanaged, ILanes<T> => batch.Ladders is null ? OfCalendars<T>(batch, first) : OfTiers<T>(batch, first);

    // Many calendars cost the same, and rounding decides which of them a search keeps. So this adds in its twin's order, to the same bits.
    private T OfCalendars<T>(PolicyBatch batch, int first)
        where T : unmanaged, ILanes<T>
    {
        Span<double> costs = stackalloc double[T.Count];
        for (var phase = 0; phase < batch.Phases; phase++)
        {
            var hours = hoursUnder.Of<T>(batch, phase, first);
            for (var lane = 0; lane < Math.Min(T.Count, batch.Count - first); lane++)
                AddPhase(ref costs[lane], batch, phase, first + lane, hours.Rows[hours.AreAlike ? 0 : lane]);
        }

        return T.Load(costs);
    }

    private void AddPhase(ref double cost, PolicyBatch batch, int phase, int policy, double[] hours)
    {
        var firstDay = (int)batch.FirstDays(phase)[policy];
        var end = Math.Min((int)batch.LastDays(phase)[policy] + 1, spec.Horizon.PolicyDays);
        var (adherence, sampleRate) = (spec.Adherence, spec.Population.SampleRate);
        if (batch.Setting(phase, Dial.Masks)[policy] >= 1) cost += Math.Max(0, end - firstDay) * masksInADay;
        for (var day = firstDay; day < Math.Min(firstDay + Week, end); day++)
        {
            var weekday = (int)spec.Horizon.WeekdayOf(day) * cells;
            var afterLast = day + (end - day + Week - 1) / Week * Week;
            for (int activity = 1, cell = batch.Groups; cell < cells; activity++)
            {
                var price = (openWeeksBefore[activity][afterLast] - openWeeksBefore[activity][day]) * perHour[activity];
                for (var group = 0; group < batch.Groups; group++, cell++)
                {
                    var theta = batch.Theta(phase, cell)[policy];
                    if (adherence < 1) theta = 1 - adherence * (1 - theta);
                    cost += price * (double.MaxNative(0, usualHours[weekday + cell] - theta * hours[weekday + cell]) / sampleRate);
                }
            }
        }
    }

    private T OfTiers<T>(PolicyBatch batch, int first)
        where T : unmanaged, ILanes<T>
    {
        T cost = default;
        for (var phase = 0; phase < batch.Phases; phase++)
        {
            var inForce = new DaysInForce<T>(batch, phase, first);
            var hours = hoursUnder.Of<T>(batch, phase, first);
            var masks = T.AtMost(1, T.Load(batch.Setting(phase, Dial.Masks)[first..])) & masksInADay;
            foreach (var (weekday, days, prices) in kinds)
            {
                T count = default, inADay = masks;
                foreach (var day in days) count += inForce.Cover(day) & 1;
                for (var cell = batch.Groups; cell < cells; cell++)
                {
                    var kept = (1 - cuts.Of<T>(batch, phase, first, cell)) * hours[weekday * cells + cell];
                    inADay += T.Max(0, usualHours[weekday * cells + cell] - kept) * prices[cell];
                }

                cost += count * inADay;
            }
        }

        return cost;
    }

    private double[] HoursUnder(Regime regime)
    {
        var venues = spec.Kept(regime).Venues ?? Venues.Usual(spec.Population, spec.Groups);
        return [.. Enumerable.Range(0, Week).SelectMany(weekday => venues.On((DayOfWeek)weekday).Hours)];
    }

    private int[] OpenWeeksBefore(int activity)
    {
        var counts = new int[spec.Horizon.PolicyDays + Week];
        for (var day = 0; day < spec.Horizon.PolicyDays; day++)
            counts[day + Week] = counts[day] + (spec.Holidays.Closes(spec.Holidays.KindOn(day), activity) ? 0 : 1);
        return counts;
    }
}
