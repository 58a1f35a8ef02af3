using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>Draws the policy of a front to vary next, from tickets that are dealt once a round. Many threads may draw at once.</summary>
internal sealed class ParentPicker
{
    // Shares of the tickets, tuned on the case front-targeted: by how lately a policy was found, by the room round it, and alike to all.
    private const double ByYouth = 0.5, ByRoom = 0.375, Alike = 1 - ByYouth - ByRoom;

    private const int TicketsEach = 4, MostTickets = 4096;

    // The boxes along each of three objectives.
    private const int Side = 16;

    private readonly int[] holders = new int[MostTickets];
    private double[] youth = [], room = [];
    private int tickets;

    /// <summary>Must be called whenever the front has changed.</summary>
    /// <param name="now">The number of the next evaluation, and more by about a round.</param>
    /// <param name="offset">Uniform in (0, 1), so that a policy with a claim to part of a ticket gets one in some rounds.</param>
    public void Deal(ParetoArchive archive, long now, double offset)
    {
        var count = archive.Count;
        if (youth.Length < count) (youth, room) = (new double[2 * count], new double[2 * count]);
        if (archive.Objectives == 2 && count > 2) MeasureGaps(archive.Column(0), archive.Column(1));
        else MeasureCrowds(archive);

        // What lies near a policy that was just found has not been tried yet.
        double allYouth = 0, allRoom = 0;
        for (var i = 0; i < count; i++)
        {
            var age = (double)(now - archive[i].Number);
            (allYouth, allRoom) = (allYouth + (youth[i] = 1 / (age * age)), allRoom + room[i]);
        }

        var wanted = Math.Min(MostTickets, TicketsEach * count);
        var (perYouth, perRoom, each) = (wanted * ByYouth / allYouth, wanted * ByRoom / allRoom, wanted * Alike / count);
        tickets = 0;
        for (var (i, claimed) = (0, offset); i < count; i++)
        {
            claimed += youth[i] * perYouth + room[i] * perRoom + each;
            for (var end = Math.Min(wanted, (int)claimed); tickets < end; tickets++) holders[tickets] = i;
        }
    }

    public int Pick(ref RandomStream draws) => holders[draws.Below(tickets)];

    // The length of the front between each policy's neighbours, with both objectives scaled to their range.
    private void MeasureGaps(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys)
    {
        var (perX, perY) = (1 / (xs[^1] - xs[0]), 1 / (ys[0] - ys[^1]));
        for (var i = 0; i < xs.Length; i++)
        {
            var (before, after) = (Math.Max(0, i - 1), Math.Min(xs.Length - 1, i + 1));
            room[i] = (xs[after] - xs[before]) * perX + (ys[before] - ys[after]) * perY;
        }
    }

    private void MeasureCrowds(ParetoArchive archive)
    {
        var (boxes, crowds) = (new int[archive.Count], new int[Side * Side * Side]);
        for (var objective = 0; objective < archive.Objectives; objective++)
        {
            var column = archive.Column(objective);
            var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var value in column) (least, most) = (Math.Min(least, value), Math.Max(most, value));
            var perUnit = (Side - 1e-6) / Math.Max(1e-300, most - least);
            for (var i = 0; i < boxes.Length; i++) boxes[i] = boxes[i] * Side + (int)((column[i] - least) * perUnit);
        }

        foreach (var box in boxes) crowds[box]++;
        for (var i = 0; i < boxes.Length; i++) room[i] = 1.0 / crowds[boxes[i]];
    }
}
