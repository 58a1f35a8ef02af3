using Cordon.Models.People;

namespace Cordon.Models.Synthesis.Days;

/// <summary>A row of a travel diary.</summary>
/// <param name="Start">Seconds after midnight, as is <paramref name="End"/>.</param>
/// <param name="Way">Transit, alone, or travel if the mode is not known.</param>
internal readonly record struct Trip(double Start, double End, Pursuit From, Pursuit To, Pursuit Way)
{
    private const double Hour = 3600, Day = Clock.SecondsPerDay;

    // Travel surveys count a day from 04:00. The two hours are a guess at a last stay whose end the diary does not tell.
    private const double DayStart = 4 * Hour, LastStay = 2 * Hour;

    /// <summary>The pursuit in each slot of a day with these trips. The day repeats, so everyone but night workers sleeps at home.</summary>
    public static Pursuit[] LayOut(IEnumerable<Trip> unordered)
    {
        var slots = new Pursuit[Clock.SlotsPerDay];
        var trips = unordered.Select(trip => trip.InSurveyDay()).OrderBy(trip => trip.Start).ThenBy(trip => trip.End).ToArray();
        if (trips.Length == 0) return slots;

        var nextDay = trips[0].Start + Day;
        var worksNights = trips[0].From == Pursuit.Work && trips[^1].To == Pursuit.Work;
        for (var i = 0; i < trips.Length; i++)
        {
            var until = i + 1 < trips.Length ? trips[i + 1].Start : worksNights ? nextDay : trips[i].End + LastStay;
            Paint(trips[i].Start, trips[i].End, trips[i].Way);
            Paint(trips[i].End, until, trips[i].To);
        }

        return slots;

        void Paint(double from, double to, Pursuit pursuit)
        {
            for (var slot = Clock.SlotFrom(from); slot < Clock.SlotFrom(Math.Min(to, nextDay)); slot++) slots[slot % slots.Length] = pursuit;
        }
    }

    private Trip InSurveyDay()
    {
        var start = Start < DayStart ? Start + Day : Start;
        return this with { Start = start, End = start + (End < Start ? End + Day - Start : End - Start) };
    }
}
