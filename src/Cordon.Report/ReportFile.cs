using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Cordon.Models;
using Cordon.Studies;
using Cordon.Studies.Results;

namespace Cordon.Report;

/// <summary>report.html: the page, its styles, its scripts and its data in one file that loads nothing.</summary>
internal static partial class ReportFile
{
    public const string Name = "report.html";

    /// <summary>Writes the report of a results folder, and returns its path.</summary>
    public static string Write(string resultsFolder, string targetFolder, IStudyLog log)
    {
        var manifest = Manifest.Read(resultsFolder) ?? throw new InputException(
            new Location(resultsFolder),
            $"this is no results folder: it has no {Manifest.FileName}",
            "Name the folder that `cordon run` wrote");
        var (charts, script) = (Inline(PageAssets.Text("echarts.min.js")), Inline(PageAssets.Script("main.js")));
        var parts = new Dictionary<string, string>
        {
            ["title"] = WebUtility.HtmlEncode(manifest.Json["title"]?.ToString() ?? ""),
            ["policy"] = $"default-src 'none'; script-src {HashOf(charts)} {HashOf(script)}; style-src 'unsafe-inline'; img-src data: blob:; "
                + "base-uri 'none'; form-action 'none'",
            ["style"] = PageAssets.Text("style.css"),

            // The default JSON encoder escapes <, > and &, so no label can end the script element.
            ["data"] = new ReportData(resultsFolder, manifest, log).ToJson().ToJsonString(),
            ["charts"] = charts,
            ["script"] = script,
        };

        ResultsFolder.Prepare(targetFolder);
        var path = Path.Combine(targetFolder, Name);
        PendingFile.Replace(
            path, writer => writer.Write(Slot().Replace(PageAssets.Text("page.html"), slot => parts[slot.Groups[1].Value])));
        return path;
    }

    private static string Inline(string script) => script.Replace("</script", @"<\/script", StringComparison.OrdinalIgnoreCase);

    private static string HashOf(string script) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
