using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;

namespace Cordon.Cli.Commands;

/// <summary>Ranks pool their runs, so all must have been given one job.</summary>
internal static class SameJob
{
    /// <param name="own">The options that may differ between ranks, or that count through the study.</param>
    public static void Require(Ranks ranks, ParseResult parsed, Study study, Option[] own)
    {
        var options = parsed.CommandResult.Children.OfType<OptionResult>().Where(given => !given.Implicit && !own.Contains(given.Option))
            .Select(given => $"{given.Option.Name} {string.Join(' ', given.Tokens.Select(token => token.Value))}").Order(StringComparer.Ordinal);
        (string What, string Value)[] job =
        [
            ("version of Cordon", Provenance.Version),
            ("command", parsed.CommandResult.Command.Name),
            ("seed", $"{study.Seed}"),
            ("study or input file", new Provenance(study).Fingerprint),
            ("policy, model or option", Provenance.Digest(string.Join(' ', options))),
        ];
        var all = ranks.Exchange(Encoding.UTF8.GetBytes(string.Join('\n', job.Select(part => part.Value))))
            .Select(said => Encoding.UTF8.GetString(said).Split('\n')).ToArray();
        foreach (var (part, (what, _)) in job.Index())
        {
            if (Array.FindIndex(all, other => other.ElementAtOrDefault(part) != all[0][part]) is > 0 and var rank)
                throw new InputException(null, $"MPI rank {rank} has a different {what} than rank 0", "Give all ranks the same command and files");
        }
    }
}
