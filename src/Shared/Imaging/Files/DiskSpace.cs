namespace TexCluster.Imaging.Files;

/// <summary>.NET has no exception for a full disk, only each system's error number.</summary>
internal static class DiskSpace
{
    private const int NoSpace = 28;
    private const int WindowsDiskFull = unchecked((int)0x80070070);
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);

    private static int OverQuota => OperatingSystem.IsLinux() ? 122 : 69;

    public static bool RanOut(Exception failure) => failure is IOException
        && (failure.HResult is NoSpace or WindowsDiskFull or WindowsHandleDiskFull || failure.HResult == OverQuota);
}
