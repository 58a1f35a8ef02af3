using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cordon.Models.Numerics;

/// <summary>Asks Linux to keep an array that is read at random in large pages, which are faster to look up. It changes no result.</summary>
internal static partial class LargePages
{
    private const long PageBytes = 2 << 20;

    // MADV_COLLAPSE. A kernel that does not know it, or has no large page to spare, refuses, and the array stays as it is.
    private const int Collapse = 25;

    // MADV_HUGEPAGE, over the addresses that the collector has set aside. It fills them from the bottom.
    private const int WhenTouched = 14;
    private const long HeapBytes = 16L << 30;

    public static unsafe void Prefer<T>(T[] array)
    {
        if (!OperatingSystem.IsLinux()) return;
        fixed (byte* start = &MemoryMarshal.GetArrayDataReference((Array)array))
        {
            var end = (long)start + (long)array.Length * Unsafe.SizeOf<T>();
            var firstPage = (long)start / PageBytes;
            _ = Advise((nint)(firstPage * PageBytes), (nuint)((end / PageBytes - firstPage) * PageBytes), Collapse);
        }
    }

    /// <summary>The same for all memory that the collector takes from now on, which also spares most page faults.</summary>
    public static unsafe void PreferForHeap()
    {
        if (!OperatingSystem.IsLinux()) return;
        fixed (byte* inHeap = new byte[1])
        {
            _ = Advise((nint)((long)inHeap / PageBytes * PageBytes), nuint.CreateSaturating(HeapBytes), WhenTouched);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(nint address, nuint length, int advice);
}
