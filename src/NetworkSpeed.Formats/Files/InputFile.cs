using NetworkSpeed.Core;
using NetworkSpeed.Core.Spooling;

namespace NetworkSpeed.Formats.Files;

/// <summary>Opens a user's file, and turns whatever stops it being read into a message that names it.</summary>
internal static class InputFile
{
    public const string FetchAgain = "Download, copy or export it again.";

    /// <summary>A stream that can seek, over a file that exists and is not empty.</summary>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw BadInputException.In(path, "this is a folder", "Name a file inside it.");
        if (!File.Exists(path))
            throw BadInputException.In(path, "there is no such file", "Check the name and the folder.");
        var stream = Guard(path, () => Share(path));
        if (stream.CanSeek && stream.Length > 0)
            return stream;
        using (stream)
        {
            throw stream.CanSeek
                ? BadInputException.In(path, "the file is empty", FetchAgain)
                : BadInputException.In(
                    path,
                    "this is a pipe, and the input is read more than once",
                    "Save it as a file first."
                );
        }
    }

    /// <summary>Runs a reader, which may report damage by throwing <see cref="InvalidDataException"/>.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException or System.Xml.XmlException)
        {
            throw BadInputException.In(path, $"the file is cut short or corrupt: {e.Message}", FetchAgain, e);
        }
        catch (Exception e) when (e is (IOException and not SpoolException) or UnauthorizedAccessException)
        {
            throw BadInputException.In(
                path,
                $"the file cannot be read: {e.Message}",
                "Check its permissions, and close programs that hold it.",
                e
            );
        }
    }

    /// <summary>Windows opens a file that QGIS or Excel holds only for a reader that lets them go on writing.</summary>
    public static FileStream Share(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
}
