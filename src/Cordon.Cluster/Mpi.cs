using System.Diagnostics;
using System.Runtime.InteropServices;
using Cordon.Models;

namespace Cordon.Cluster;

/// <summary>The few calls of MPI that Cordon makes, on MPICH and its kin or on Open MPI. An error in one ends the whole job.</summary>
internal sealed unsafe class Mpi : IWorld
{
    private const int ThreadsSerialized = 2;

    // A rank that waits longer than this sleeps between looks, and leaves its core to one that works.
    private static readonly TimeSpan Spin = TimeSpan.FromMilliseconds(2);

    private readonly nint library, world, byteType;
    private readonly delegate* unmanaged<void*, int, nint, void*, int*, int*, nint, nint, nint*, int> gather;
    private readonly delegate* unmanaged<nint*, int*, void*, int> test;

    private Mpi(nint library)
    {
        this.library = library;

        // Open MPI's handles are addresses of its own data. MPICH's are fixed integers, which fit the same argument slots.
        (world, byteType) = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out var open)
            ? (open, Export("ompi_mpi_byte"))
            : (0x44000000, 0x4c00010d);
        gather = (delegate* unmanaged<void*, int, nint, void*, int*, int*, nint, nint, nint*, int>)Export("MPI_Iallgatherv");
        test = (delegate* unmanaged<nint*, int*, void*, int>)Export("MPI_Test");
        int provided, rank, size;
        Check(((delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread"))(null, null, ThreadsSerialized, &provided));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(world, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(world, &size));
        (Rank, Size) = (rank, size);
    }

    public int Rank { get; }

    public int Size { get; }

    public static Mpi Start(Launcher launcher)
    {
        const string Remedy = $"Install the MPI that goes with the launcher, or set {Launcher.LibraryVariable} to its library";
        foreach (var name in launcher.Libraries)
        {
            if (!NativeLibrary.TryLoad(name, out var library) || !NativeLibrary.TryGetExport(library, "MPI_Iallgatherv", out _)) continue;
            var mpi = new Mpi(library);
            if (mpi.Rank == launcher.Rank && mpi.Size == (launcher.Ranks ?? mpi.Size)) return mpi;
            mpi.Close();
            throw new InputException(null, $"{name} does not see the other ranks that the launcher started", Remedy);
        }

        throw new InputException(null, $"an MPI launcher started Cordon, but there is no library {string.Join(" or ", launcher.Libraries)}", Remedy);
    }

    public byte[][] Gather(byte[] own)
    {
        var lengths = Gather(BitConverter.GetBytes(own.Length), [.. Enumerable.Repeat(sizeof(int), Size)]);
        return Gather(own, Array.ConvertAll(lengths, length => BitConverter.ToInt32(length)));
    }

    public void Close() => Check(((delegate* unmanaged<int>)Export("MPI_Finalize"))());

    private byte[][] Gather(byte[] own, int[] lengths)
    {
        var total = lengths.Sum(length => (long)length);
        if (total > Array.MaxLength) throw new IOException("The results of one batch are over 2 GB, more than ranks can exchange. Use fewer runs.");
        var (starts, all) = (new int[Size], new byte[total]);
        for (var rank = 1; rank < Size; rank++) starts[rank] = starts[rank - 1] + lengths[rank - 1];
        fixed (byte* sent = own, received = all)
        fixed (int* counts = lengths, places = starts)
        {
            nint request = 0;
            Check(gather(sent, own.Length, byteType, received, counts, places, byteType, world, &request));
            Await(&request);
        }

        return [.. starts.Zip(lengths, (start, length) => all[start..(start + length)])];
    }

    private void Await(nint* request)
    {
        var status = stackalloc long[16];
        var began = Stopwatch.GetTimestamp();
        for (var done = 0; done == 0;)
        {
            Check(test(request, &done, status));
            if (done == 0) Thread.Sleep(Stopwatch.GetElapsedTime(began) > Spin ? 1 : 0);
        }
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private static void Check(int code)
    {
        if (code != 0) throw new IOException($"MPI failed with code {code}.");
    }
}
