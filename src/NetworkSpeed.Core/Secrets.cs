using System.Text.RegularExpressions;

namespace NetworkSpeed.Core;

/// <summary>Keeps passwords out of messages that quote what the user typed.</summary>
internal static partial class Secrets
{
    public static string Hidden(string message) => Password().Replace(message, "***");

    [GeneratedRegex(@"(?<=postgres\w*:/+[^:/@\s]*:)\S+(?=@)|(?<=password=)[^&;\s]+", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
