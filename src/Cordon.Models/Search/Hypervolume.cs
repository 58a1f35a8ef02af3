namespace Cordon.Models.Search;

/// <summary>The area or volume that a front dominates inside a reference point, in the objectives' own units.</summary>
internal static class Hypervolume
{
    /// <param name="front">By its first objective rising.</param>
    /// <param name="reference">Has two or three objectives.</param>
    public static double Of(IEnumerable<Candidate> front, double[] reference)
    {
        // Sweeps along the first objective. The section is a staircase in the other two, with Y rising and Z falling.
        List<double> ys = [], zs = [];
        var (right, top, depth) = (reference[0], reference[1], reference.Length > 2 ? reference[2] : 1);
        var volume = 0.0;
        foreach (var (_, scores) in front)
        {
            var (x, y, z) = (scores[0], scores[1], reference.Length > 2 ? scores[2] : 0);
            if (x >= right || y >= top || z >= depth) continue;
            var found = ys.BinarySearch(y);
            var place = found >= 0 ? found : ~found;
            var (height, from, area) = (place > 0 ? zs[place - 1] : depth, y, 0.0);
            if (height <= z || (found >= 0 && zs[place] <= z)) continue;
            var end = place;
            for (; end < ys.Count && zs[end] >= z; end++) (area, from, height) = (area + (ys[end] - from) * (height - z), ys[end], zs[end]);
            area += ((end < ys.Count ? ys[end] : top) - from) * (height - z);
            volume += area * (right - x);
            ys.RemoveRange(place, end - place);
            zs.RemoveRange(place, end - place);
            ys.Insert(place, y);
            zs.Insert(place, z);
        }

        return volume;
    }
}
