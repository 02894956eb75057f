// Stands in for Gerrit's hooks plugin, which Maven has only inside Gerrit's war. It calls the four
// programs with the arguments that the plugin's manual lists.

import com.google.gerrit.entities.BranchNameKey;
import com.google.gerrit.entities.PatchSet;
import com.google.gerrit.extensions.annotations.Listen;
import com.google.gerrit.extensions.events.RevisionCreatedListener;
import com.google.gerrit.server.IdentifiedUser;
import com.google.gerrit.server.config.SitePaths;
import com.google.gerrit.server.events.CommitReceivedEvent;
import com.google.gerrit.server.events.RefReceivedEvent;
import com.google.gerrit.server.git.CodeReviewCommit;
import com.google.gerrit.server.git.validators.*;
import com.google.gerrit.server.project.ProjectState;
import com.google.gerrit.server.validators.ValidationException;
import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

@Listen
@Singleton
public class HooksStandIn
    implements CommitValidationListener, RefOperationValidationListener, MergeValidationListener, RevisionCreatedListener {
  private record Answer(boolean passes, String output) {}

  @Inject private SitePaths site;

  private Answer run(String hook, String project, String... args) {
    Path program = site.site_path.resolve("hooks").resolve(hook);
    if (!Files.exists(program)) return new Answer(true, "");
    List<String> command = new ArrayList<>(List.of(program.toString(), "--project", project));
    command.addAll(List.of(args));
    Path repository = site.site_path.resolve("git").resolve(project + ".git");
    ProcessBuilder builder = new ProcessBuilder(command).directory(repository.toFile()).redirectErrorStream(true);
    builder.environment().put("GIT_DIR", repository.toString());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).trim();
      boolean passes = process.waitFor() == 0;
      if (!passes) System.err.println(hook + ": " + output);
      return new Answer(passes, output);
    } catch (IOException | InterruptedException error) {
      throw new IllegalStateException(error);
    }
  }

  @Override
  public List<CommitValidationMessage> onCommitReceived(CommitReceivedEvent event) throws CommitValidationException {
    ObjectId parent = event.commit.getParentCount() == 0 ? null : event.commit.getParent(0);
    Answer answer = run("commit-received", event.project.getName(), "--refname", event.refName,
        "--uploader", event.user.getNameEmail(), "--oldrev", ObjectId.toString(parent), "--newrev", event.commit.name(),
        "--cmdref", event.command.getRefName());
    if (!answer.passes) throw new CommitValidationException(answer.output);
    return answer.output.isEmpty() ? List.of() : List.of(new CommitValidationMessage(answer.output, false));
  }

  @Override
  public List<ValidationMessage> onRefOperation(RefReceivedEvent event) throws ValidationException {
    Answer answer = run("ref-update", event.project.getName(), "--refname", event.command.getRefName(),
        "--uploader", event.user.getNameEmail(), "--oldrev", ObjectId.toString(event.command.getOldId()),
        "--newrev", ObjectId.toString(event.command.getNewId()));
    if (!answer.passes) throw new ValidationException(answer.output);
    return answer.output.isEmpty() ? List.of() : List.of(new ValidationMessage(answer.output, false));
  }

  @Override
  public void onPreMerge(Repository repository, CodeReviewCommit.CodeReviewRevWalk walk, CodeReviewCommit commit,
      ProjectState project, BranchNameKey branch, PatchSet.Id patchSet, IdentifiedUser user) throws MergeValidationException {
    Answer answer = run("submit", project.getName(), "--branch", branch.branch(), "--submitter", user.getNameEmail(),
        "--patchset", patchSet.getId(), "--commit", commit.name());
    if (!answer.passes) throw new MergeValidationException(answer.output);
  }

  @Override
  public void onRevisionCreated(Event event) {
    var change = event.getChange();
    String id = change.project + "~" + change.branch + "~" + change.changeId;
    String uploader = "\"" + event.getWho().name + " <" + event.getWho().email + ">\"";
    new Thread(() -> run("patchset-created", change.project, "--change", id, "--branch", change.branch, "--uploader", uploader,
        "--commit", event.getRevision().commit.commit, "--patchset", String.valueOf(event.getRevision()._number))).start();
  }
}
