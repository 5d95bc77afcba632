using System.Runtime.InteropServices;

namespace FastFrame.Sparse;

/// <summary>Allocates aligned memory, in huge pages where Linux offers them: their first touch is several times cheaper.</summary>
internal static unsafe partial class NativePages
{
    private const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    public static nint Allocate(nuint bytes)
    {
        if (bytes < HugePageBytes || !OperatingSystem.IsLinux())
            return (nint)NativeMemory.AlignedAlloc(bytes, Tile.Bytes);

        nuint wholePages = (bytes + HugePageBytes - 1) / HugePageBytes * HugePageBytes;
        nint start = (nint)NativeMemory.AlignedAlloc(wholePages, HugePageBytes);
        _ = Advise(start, wholePages, AdviseHugePages); // A refusal only costs time.
        return start;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint bytes, int advice);
}
