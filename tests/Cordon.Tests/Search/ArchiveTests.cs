using Cordon.Models.Search;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Search;

public sealed class ArchiveTests
{
    private const int Side = 12;

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_archive_keeps_exactly_the_points_that_nothing_beats(int objectives) => Expect.ForAll(Points(objectives), 150, points =>
    {
        var (archive, dropped) = (new ParetoArchive(objectives), 0);
        var admitted = points.Count(point => archive.Offer(new Candidate([], point), _ => dropped++));

        Assert.Equal(Fronts.Unbeaten(points), Fronts.Sorted(archive.Front.Select(candidate => candidate.Scores)));
        Assert.Equal(archive.Front.Select(candidate => candidate.Scores[0]).Order(), archive.Front.Select(candidate => candidate.Scores[0]));
        Assert.Equal(admitted - dropped, archive.Count);
        Assert.All(points, point => Assert.True(archive.Covers(point)));
    });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_hypervolume_is_the_number_of_unit_boxes_that_are_dominated(int objectives) => Expect.ForAll(Points(objectives), 60, points =>
    {
        const int Edge = Side - 1;
        var boxes = Enumerable.Range(0, (int)Math.Pow(Edge, objectives)).Select(box => new[] { box % Edge, box / Edge % Edge, box / Edge / Edge });
        var front = ParetoArchive.Best(objectives, points.Select(point => new Candidate([], point)));
        Assert.Equal(
            boxes.Count(box => points.Any(point => point.Zip(box).All(pair => pair.First <= pair.Second))),
            Hypervolume.Of(front, [.. Enumerable.Repeat<double>(Edge, objectives)]));
    });

    [Fact]
    public void Landmarks_and_thinning_keep_the_ends_of_a_front()
    {
        Candidate[] front = [.. Enumerable.Range(0, 1001).Select(i => new Candidate([], [i / 10.0, Math.Pow(1 - i / 1000.0, 2)]))];
        Assert.Equal(500, FrontShape.Knee(front, 2));
        Assert.Equal([0, 382, 1000], FrontShape.Spread(front, 2, 3));

        var thinned = FrontShape.Thinned(front, 2, 100);
        Assert.InRange(thinned.Length, 60, 102);
        Assert.Equal((front[0], front[^1]), (thinned[0], thinned[^1]));
        Assert.InRange(Hypervolume.Of(thinned, [100, 1]) / Hypervolume.Of(front, [100, 1]), 0.98, 1);
    }

    // Near a plane, so that many are unbeaten and many are tied.
    private static Gen<double[][]> Points(int objectives) => Gen.Select(Gen.Int[0, Side], Gen.Int[0, Side], Gen.Int[0, 3])
        .Select((x, y, z) => objectives == 2 ? new double[] { x, Side - x + z } : [x, y, Math.Max(0, 16 - x - y) + z]).Array[1, 120];
}
