namespace NetworkSpeed.Core.Network;

internal static class SettingRange
{
    public static void Require(string key, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
            throw BadInputException.In("settings", $"{key} is {value}", $"Give a value from {least} to {most}.");
    }
}
