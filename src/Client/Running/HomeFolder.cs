namespace TexCluster.Client.Running;

internal static class HomeFolder
{
    /// <summary>
    /// On Linux .NET checks no certificate unless it can name the user's home, though it need not exist. A container
    /// or a service may run as a user who has none, and then gets the root, in which no other user can plant a file.
    /// </summary>
    public static void EnsureNamed()
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("HOME")))
        {
            var home = Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
            Environment.SetEnvironmentVariable("HOME", home is "" ? "/" : home);
        }
    }
}
