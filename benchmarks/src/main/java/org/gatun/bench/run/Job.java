package org.gatun.bench.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.programs.Programs;
import org.gatun.bench.programs.WholeProgram;
import org.gatun.bench.report.SweepReport;
import org.gatun.bench.service.MixedService;
import org.gatun.bench.startup.FormulasOnce;

/**
 * A measurement that runs processes of its own, where a case is one call in a worker.
 *
 * @param id the name that a pattern selects, and the subject of the figures
 * @param task measures
 */
record Job(String id, Task task) {
    /** Throws {@link IllegalStateException} if a result is wrong. */
    interface Task {
        void measure(String id, Commands commands, Results results) throws IOException, InterruptedException;
    }

    static List<Job> all(Options options) {
        List<Job> jobs = new ArrayList<>();
        jobs.add(new Job(Results.START_UP, StartUp::launches));
        jobs.add(new Job(FormulasOnce.ID, StartUp::formulas));
        jobs.add(new Job(MixedService.ID, (id, commands, results) -> StartUp.service(id, commands, options, results)));
        jobs.add(new Job(
                SweepReport.FIRST_CALLS,
                (_, commands, results) -> commands.sweep(results).timeFirstCalls()));
        for (WholeProgram program : Programs.all()) {
            ProgramTimer timer = new ProgramTimer(program, options);
            jobs.add(new Job(Programs.id(program, Programs.FRESH), timer::fresh));
            jobs.add(new Job(Programs.id(program, Programs.SCALAR), timer::scalar));
            jobs.add(new Job(Programs.id(program, Programs.WARM), timer::warm));
        }
        return jobs;
    }

    Results run(Commands commands) throws InterruptedException {
        Results results = new Results();
        try {
            task.measure(id, commands, results);
        } catch (IOException | IllegalStateException e) {
            results.fail(id, Library.GATUN, String.valueOf(e.getMessage()));
        }
        return results;
    }
}
