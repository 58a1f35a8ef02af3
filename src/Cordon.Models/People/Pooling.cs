namespace Cordon.Models.People;

/// <summary>Merges the thin places of a sample, where people would otherwise work, learn and shop alone.</summary>
internal static class Pooling
{
    /// <summary>Merges neighbouring places of one activity, never homes, up to <paramref name="visitsPerDay"/> visits.</summary>
    public static Population Pool(Population population, int visitsPerDay)
    {
        var leaders = ChooseLeaders(population, visitsPerDay);
        var kept = Enumerable.Range(0, leaders.Length).Where(place => leaders[place] == place).ToArray();
        var renumbered = leaders.Select(leader => Array.BinarySearch(kept, leader)).ToArray();
        var schedules = population.Schedules.Select(schedule => (schedule.Days, Buckets.Collect<Visit>(population.Count, add =>
        {
            for (var person = 0; person < population.Count; person++)
            {
                foreach (var visit in schedule.VisitsOf(person)) add(person, visit with { Place = renumbered[visit.Place] });
            }
        })));
        return new Population(
            population.Persons, population.Households.Renumber(renumbered), population.Places.Pick(kept), population.Activities, schedules);
    }

    // For each place, the one that stands for its pool and lends it its id, coordinates and attributes.
    private static int[] ChooseLeaders(Population population, int visitsPerDay)
    {
        var leaders = Enumerable.Range(0, population.Places.Count).ToArray();
        var visits = leaders.Select(place => population.Schedules.Max(schedule => schedule.VisitorsAt(place).Length)).ToArray();
        var thin = leaders.Where(place => !population.IsHome(place) && visits[place] > 0 && visits[place] < visitsPerDay).ToArray();
        foreach (var setting in thin.GroupBy(population.SettingOf))
        {
            var (leader, size) = (-1, visitsPerDay);
            foreach (var place in AlongCurve([.. setting], population.Places))
            {
                if (size + visits[place] > visitsPerDay) (leader, size) = (place, 0);
                leaders[place] = leader;
                size += visits[place];
            }
        }

        return leaders;
    }

    // Neighbours on a Hilbert curve are neighbours on the map. Places with no coordinates follow in the input's order.
    private static IEnumerable<int> AlongCurve(int[] members, Places places)
    {
        var known = members.Select(place => places.Points[place]).Where(point => point.IsKnown).ToArray();
        if (known.Length == 0) return members;
        var (left, bottom) = (known.Min(point => point.X), known.Min(point => point.Y));
        var span = Math.Max(double.Epsilon, Math.Max(known.Max(point => point.X) - left, known.Max(point => point.Y) - bottom));
        return members.OrderBy(place => places.Points[place] is { IsKnown: true } point
            ? HilbertIndex((point.X - left) / span, (point.Y - bottom) / span)
            : long.MaxValue);
    }

    private static long HilbertIndex(double across, double up)
    {
        const int Last = (1 << 24) - 1;
        var (x, y, index) = ((int)(across * Last), (int)(up * Last), 0L);
        for (var bit = 23; bit >= 0; bit--)
        {
            var (right, top) = (x >> bit & 1, y >> bit & 1);
            index = index << 2 | (long)(3 * right ^ top);
            if (top == 0) (x, y) = right == 1 ? (Last - y, Last - x) : (y, x);
        }

        return index;
    }
}
