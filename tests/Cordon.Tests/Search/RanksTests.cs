using Cordon.Cluster;
using Cordon.Models;
using Cordon.Models.Runs;

namespace Cordon.Tests.Search;

/// <summary>Ranks as threads of this process, with no MPI.</summary>
public sealed class RanksTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(11)]
    public void Each_job_is_done_once_and_every_rank_gets_every_result(int jobs)
    {
        var done = 0;
        var results = OnThree(ranks =>
        {
            var runner = new BatchRunner(2) { Ranks = ranks };
            return runner.Share(jobs, () => runner, (_, job) =>
            {
                Interlocked.Increment(ref done);

                // A batch inside a job stays on its rank.
                return [.. runner.Share(job, () => runner, (_, inner) => [job + 0.1 * inner]).SelectMany(numbers => numbers)];
            });
        });

        Assert.Equal(jobs, done);
        var expected = Enumerable.Range(0, jobs).Select(job => Enumerable.Range(0, job).Select(inner => job + 0.1 * inner).ToArray());
        Assert.All(results, result => Assert.Equal(expected, result));
    }

    [Fact]
    public void A_rank_that_fails_stops_the_others_with_its_reason_and_exit_code()
    {
        var ends = OnThree(ranks =>
        {
            if (ranks.Own == 2) return (ranks.Leave(2, "no such file"), "");
            var error = Assert.Throws<IOException>(ranks.Meet);
            return (ranks.Leave(1, ""), error.Message);
        });
        Assert.Equal([(2, "MPI rank 2 has stopped. no such file"), (2, "MPI rank 2 has stopped. no such file"), (2, "")], ends);
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("SLURM_NTASKS=8 SLURM_PROCID=0", null)]
    [InlineData("PMI_RANK=0 PMI_SIZE=1", null)]
    [InlineData("PMI_RANK=1 PMI_SIZE=4", "libmpich.so.12")]
    [InlineData("OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=4 PMIX_RANK=1", "libmpi.so.40")]
    [InlineData("PMIX_RANK=1 SLURM_STEP_NUM_TASKS=4 CORDON_MPI_LIBRARY=libown.so", "libown.so")]
    public void The_launcher_is_known_by_its_variables(string variables, string? library)
    {
        var values = variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]);
        Assert.Equal(library, Launcher.Detect(values.GetValueOrDefault)?.Libraries[0]);
    }

    [Fact]
    public void A_launcher_without_its_library_is_refused() =>
        Assert.Contains("no library libabsent.so", Assert.Throws<InputException>(() => Mpi.Start(new Launcher(0, 2, ["libabsent.so"]))).Message);

    private static T[] OnThree<T>(Func<MessageRanks, T> work)
    {
        using var barrier = new Barrier(3);
        var board = new byte[3][];
        var ranks = Enumerable.Range(0, 3).Select(rank => Task.Factory.StartNew(
            () => work(new MessageRanks(new SharedBoard(rank, board, barrier))), default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        return Task.WhenAll([.. ranks]).Result;
    }

    private sealed class SharedBoard(int rank, byte[][] board, Barrier barrier) : IWorld
    {
        public int Rank => rank;

        public int Size => board.Length;

        public byte[][] Gather(byte[] own)
        {
            board[rank] = own;
            Wait();
            byte[][] all = [.. board];
            Wait();
            return all;
        }

        public void Close()
        {
        }

        private void Wait() => Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(1)), "A rank was left waiting.");
    }
}
