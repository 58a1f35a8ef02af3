namespace Cordon.Cluster;

/// <summary>What mpiexec or srun has told this process, through its environment.</summary>
/// <param name="Ranks">Null if the launcher does not say.</param>
/// <param name="Libraries">The MPI libraries that speak with this launcher, the likeliest first.</param>
internal sealed record Launcher(int Rank, int? Ranks, IReadOnlyList<string> Libraries)
{
    public const string LibraryVariable = "CORDON_MPI_LIBRARY";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];
    private static readonly string[] Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

    /// <summary>Null for a process on its own, which then loads nothing of MPI.</summary>
    public static Launcher? Detect(Func<string, string?> variable)
    {
        var launcher = Number("OMPI_COMM_WORLD_RANK") is { } open ? new Launcher(open, Number("OMPI_COMM_WORLD_SIZE"), OpenMpi)
            : Number("PMI_RANK") is { } hydra ? new Launcher(hydra, Number("PMI_SIZE"), [.. Mpich, .. OpenMpi])
            : Number("PMIX_RANK") is { } pmix ? new Launcher(pmix, Number("SLURM_STEP_NUM_TASKS"), [.. OpenMpi, .. Mpich])
            : null;
        return launcher is null or { Ranks: 1 } ? null
            : variable(LibraryVariable) is [_, ..] library ? launcher with { Libraries = [library] }
            : launcher;

        int? Number(string name) => int.TryParse(variable(name), out var number) ? number : null;
    }
}
