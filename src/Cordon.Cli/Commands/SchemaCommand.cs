using System.CommandLine;
using Cordon.Studies.Schema;

namespace Cordon.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create(Shell shell)
    {
        var recipe = new Option<bool>("--recipe") { Description = "That of a recipe for a synthetic population." };
        var command = new Command("schema", "Prints the JSON Schema of a study, with which editors complete and check its keys.")
        {
            recipe, shell.Json,
        };
        command.SetAction(parsed =>
        {
            var schema = parsed.GetValue(recipe) ? StudySchema.OfRecipe() : StudySchema.OfStudy();
            shell.Print(parsed, () => schema, writer => writer.WriteLine(StudySchema.Text(schema)));
        });
        return command;
    }
}
