using NetworkSpeed.Testing;

namespace NetworkSpeed.Benchmarks;

/// <summary>The program as users get it.</summary>
internal static class InstalledTool
{
    /// <summary>The path given on the command line, or else a fresh install of this checkout.</summary>
    public static string From(string[] arguments, Scratch scratch)
    {
        if (arguments is [var given, ..])
            return given;
        Shell.Run("dotnet", "pack", Machine.InRepository("src/NetworkSpeed.Cli"), "-o", scratch.PathOf("packages")).Succeeded();
        Shell.Run("dotnet", "tool", "install", "NetworkSpeed", "--tool-path", scratch.PathOf("tool"), "--source", scratch.PathOf("packages")).Succeeded();
        return scratch.PathOf("tool/networkspeed");
    }
}
