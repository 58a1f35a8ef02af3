namespace Cordon.Formats.ActivitySim;

/// <summary>Puts one person's trips in order. Departures alone cannot, since many share a period.</summary>
internal static class TripOrder
{
    /// <param name="parents">The work tour of each at-work subtour, where the tours table gives it.</param>
    public static List<TourTrip> Of(IEnumerable<TourTrip> trips, IReadOnlyDictionary<int, int> parents)
    {
        var tours = trips.GroupBy(trip => trip.Tour)
            .Select(tour => tour.OrderBy(trip => trip.IsReturn).ThenBy(trip => trip.Number).ThenBy(trip => trip.Period).ToArray())
            .OrderBy(tour => tour[0].Period).ThenBy(tour => tour[^1].Period).ThenBy(tour => tour[0].Tour).ToList();
        var subtours = tours.Where(tour => parents.ContainsKey(tour[0].Tour) || tour.Any(trip => trip.IsAtWork)).ToList();
        tours.RemoveAll(subtours.Contains);
        var byParent = subtours.ToLookup(subtour => ParentOf(subtour, tours, parents));
        tours = [.. tours.Concat(byParent[null]).OrderBy(tour => tour[0].Period)];

        var ordered = new List<TourTrip>();
        foreach (var tour in tours)
        {
            ordered.AddRange(tour.Where(trip => !trip.IsReturn));
            ordered.AddRange(byParent[tour].SelectMany(subtour => subtour));
            ordered.AddRange(tour.Where(trip => trip.IsReturn));
        }

        return ordered;
    }

    // Without the tours table: the tour that has arrived where the subtour sets off, and has not yet left.
    private static TourTrip[]? ParentOf(TourTrip[] subtour, List<TourTrip[]> tours, IReadOnlyDictionary<int, int> parents) =>
        parents.TryGetValue(subtour[0].Tour, out var parent)
            ? tours.Find(tour => tour[0].Tour == parent)
            : tours.Where(tour => tour[0].Period <= subtour[0].Period && subtour[^1].Period <= tour[^1].Period)
                .OrderByDescending(tour => tour.LastOrDefault(trip => !trip.IsReturn).Destination == subtour[0].Origin).FirstOrDefault();
}
