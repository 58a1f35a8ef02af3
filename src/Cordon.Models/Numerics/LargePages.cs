using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cordon.Models.Numerics;

/// <summary>Asks Linux to keep an array that is read at random in large pages, which are faster to look up. It changes no result.</summary>
internal static partial class LargePages
{
    private const long PageBytes = 2 << 20;

    // MADV_COLLAPSE. A kernel that does not know it, or has no large page to spare, refuses, and the array stays as it is.
    private const int Collapse = 25;

    /// <summary>A new array that is read at random. Only a large one gains by it.</summary>
    public static T[] NewArray<T>(int length)
    {
        var array = new T[length];
        if ((long)length * Unsafe.SizeOf<T>() < 4 * PageBytes) return array;

        // Pages that were never touched cannot be joined.
        Array.Clear(array);
        Prefer(array);
        return array;
    }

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

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(nint address, nuint length, int advice);
}
