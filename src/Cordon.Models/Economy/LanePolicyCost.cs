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

    // At weekday · cells + cell, the real people's hours.
    private readonly RegimeTable hoursUnder;
    private readonly double[] usualHours;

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
                .Select(activity => spec.Holidays.Closes(holiday, activity) ? 0 : perHour(activity)),
        ];
    }

    public T Of<T>(PolicyBatch batch, int first)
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
        var inSample = Enumerable.Range(0, Week).SelectMany(weekday => venues.On((DayOfWeek)weekday).Hours);
        return [.. inSample.Select(own => own / spec.Population.SampleRate)];
    }
}
