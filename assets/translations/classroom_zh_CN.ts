<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN">
  <context>
    <name>accentor</name>
    <message>
      <source>A PDF for each pupil…</source>
      <translation>每位学生一份 PDF…</translation>
    </message>
    <message>
      <source>A folder of exported results…</source>
      <translation>存放导出成绩的文件夹…</translation>
    </message>
    <message>
      <source>A folder of phone recordings…</source>
      <translation>存放手机录音的文件夹…</translation>
    </message>
    <message>
      <source>A pupil's score is the average of their best try at each item.</source>
      <translation>学生的得分是各题最好成绩的平均分。</translation>
    </message>
    <message>
      <source>Accent of {name}</source>
      <translation>{name}的口音</translation>
    </message>
    <message>
      <source>Accentor listened to {recordings} by {pupils}.</source>
      <translation>Accentor 听了 {pupils}的 {recordings}。</translation>
    </message>
    <message>
      <source>Accuracy</source>
      <translation>准确度</translation>
    </message>
    <message>
      <source>Adapt</source>
      <translation>开始适应</translation>
    </message>
    <message>
      <source>Adapt to this class's accent</source>
      <translation>适应本班口音</translation>
    </message>
    <message>
      <source>Adapting helped</source>
      <translation>适应后识别更准了</translation>
    </message>
    <message>
      <source>Add results</source>
      <translation>添加成绩</translation>
    </message>
    <message>
      <source>Added {n} attempt.</source>
      <translation>已添加 {n} 次练习。</translation>
    </message>
    <message>
      <source>Added {n} attempts.</source>
      <translation>已添加 {n} 次练习。</translation>
    </message>
    <message>
      <source>Adding results…</source>
      <translation>正在添加成绩…</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>所有文件</translation>
    </message>
    <message>
      <source>All lessons</source>
      <translation>全部课程</translation>
    </message>
    <message>
      <source>All pupils</source>
      <translation>全部学生</translation>
    </message>
    <message>
      <source>All sounds</source>
      <translation>全部发音</translation>
    </message>
    <message>
      <source>An accent is made for one first language at a time.</source>
      <translation>每次只能针对一种母语适应口音。</translation>
    </message>
    <message>
      <source>Answer</source>
      <translation>答案</translation>
    </message>
    <message>
      <source>Answered by ear</source>
      <translation>听音作答</translation>
    </message>
    <message>
      <source>Attempts</source>
      <translation>练习次数</translation>
    </message>
    <message>
      <source>Average</source>
      <translation>平均分</translation>
    </message>
    <message>
      <source>CSV of this table…</source>
      <translation>当前表格的 CSV…</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>Check the names, and double-click one to correct it. Accentor hears which item each file is.</source>
      <translation>请核对姓名，双击即可修改。Accentor 会自动听出每个文件读的是哪一题。</translation>
    </message>
    <message>
      <source>Choose a folder of results…</source>
      <translation>选择成绩文件夹…</translation>
    </message>
    <message>
      <source>Choose…</source>
      <translation>请选择…</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>班级</translation>
    </message>
    <message>
      <source>Class report</source>
      <translation>班级报告</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>关闭</translation>
    </message>
    <message>
      <source>Comment</source>
      <translation>评语</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>删除</translation>
    </message>
    <message>
      <source>Delete class…</source>
      <translation>删除班级…</translation>
    </message>
    <message>
      <source>Delete {name}?</source>
      <translation>删除{name}？</translation>
    </message>
    <message>
      <source>Each pupil counts once, however often they tried. A wrong answer counts as 0.</source>
      <translation>无论练了多少次，每位学生的权重相同。答错按 0 分计。</translation>
    </message>
    <message>
      <source>Each pupil exports their results as one file. Put the files in a folder, and drop it here.</source>
      <translation>请每位学生把成绩导出为一个文件。把这些文件放进同一个文件夹，再拖到这里。</translation>
    </message>
    <message>
      <source>Every sound</source>
      <translation>各音得分</translation>
    </message>
    <message>
      <source>Excel workbook of all four tables…</source>
      <translation>含全部四张表的 Excel 工作簿…</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>导出</translation>
    </message>
    <message>
      <source>Exported results</source>
      <translation>导出的成绩</translation>
    </message>
    <message>
      <source>Extra practice: {sounds}</source>
      <translation>强化练习：{sounds}</translation>
    </message>
    <message>
      <source>Fewer than {n} tries</source>
      <translation>不足 {n} 次</translation>
    </message>
    <message>
      <source>File</source>
      <translation>文件</translation>
    </message>
    <message>
      <source>Files that were left out</source>
      <translation>未能添加的文件</translation>
    </message>
    <message>
      <source>First language of new pupils</source>
      <translation>新学生的母语</translation>
    </message>
    <message>
      <source>Fluency</source>
      <translation>流利度</translation>
    </message>
    <message>
      <source>Free practice</source>
      <translation>自由练习</translation>
    </message>
    <message>
      <source>From your teacher</source>
      <translation>老师的话</translation>
    </message>
    <message>
      <source>Getting there</source>
      <translation>有待提高</translation>
    </message>
    <message>
      <source>Good</source>
      <translation>很好</translation>
    </message>
    <message>
      <source>Hardest items</source>
      <translation>最难的题目</translation>
    </message>
    <message>
      <source>Heard: {text}</source>
      <translation>听到的是：{text}</translation>
    </message>
    <message>
      <source>Intonation</source>
      <translation>语调</translation>
    </message>
    <message>
      <source>It matches no item of this lesson. Each recording should hold one item.</source>
      <translation>与本课任何一题都不符。每段录音应只读一题。</translation>
    </message>
    <message>
      <source>Item</source>
      <translation>题目</translation>
    </message>
    <message>
      <source>Items done</source>
      <translation>已完成题数</translation>
    </message>
    <message>
      <source>Its results, recordings and your marks are deleted from this computer.</source>
      <translation>该班的成绩、录音和你的评分将从这台电脑上删除。</translation>
    </message>
    <message>
      <source>Last practised</source>
      <translation>最近练习</translation>
    </message>
    <message>
      <source>Lesson</source>
      <translation>课程</translation>
    </message>
    <message>
      <source>Lessons</source>
      <translation>课程</translation>
    </message>
    <message>
      <source>Lessons to send with it</source>
      <translation>一同发放的课程</translation>
    </message>
    <message>
      <source>Listening to the class…</source>
      <translation>正在听全班的录音…</translation>
    </message>
    <message>
      <source>Looking through the folder…</source>
      <translation>正在查看文件夹…</translation>
    </message>
    <message>
      <source>Make a remedial lesson</source>
      <translation>生成强化课</translation>
    </message>
    <message>
      <source>Making a lesson…</source>
      <translation>正在生成课程…</translation>
    </message>
    <message>
      <source>Mark</source>
      <translation>教师评分</translation>
    </message>
    <message>
      <source>Merge</source>
      <translation>合并</translation>
    </message>
    <message>
      <source>Merge…</source>
      <translation>合并…</translation>
    </message>
    <message>
      <source>My class</source>
      <translation>我的班级</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>名称</translation>
    </message>
    <message>
      <source>Needs help</source>
      <translation>需要辅导</translation>
    </message>
    <message>
      <source>Needs help with</source>
      <translation>需要辅导的音</translation>
    </message>
    <message>
      <source>New class</source>
      <translation>新建班级</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>下一个</translation>
    </message>
    <message>
      <source>No attempt to show</source>
      <translation>没有可显示的练习</translation>
    </message>
    <message>
      <source>No audio</source>
      <translation>没有录音</translation>
    </message>
    <message>
      <source>No pupil's name was given for it.</source>
      <translation>没有填写学生姓名。</translation>
    </message>
    <message>
      <source>No sound stands out as weak enough for a lesson of its own.</source>
      <translation>没有明显薄弱、需要单独强化的音。</translation>
    </message>
    <message>
      <source>Nobody speaks in it.</source>
      <translation>录音里没有人说话。</translation>
    </message>
    <message>
      <source>Not marked yet</source>
      <translation>尚未批改</translation>
    </message>
    <message>
      <source>Not saved</source>
      <translation>未保存</translation>
    </message>
    <message>
      <source>Not scored</source>
      <translation>未评分</translation>
    </message>
    <message>
      <source>Not started</source>
      <translation>未开始</translation>
    </message>
    <message>
      <source>Not tried yet</source>
      <translation>还没练过</translation>
    </message>
    <message>
      <source>Nothing handed in yet.</source>
      <translation>还没有提交任何练习。</translation>
    </message>
    <message>
      <source>Nothing has been scored yet.</source>
      <translation>还没有任何得分。</translation>
    </message>
    <message>
      <source>On recordings kept for a test, it misheard {before:.1%} of sounds before, {after:.1%} after.</source>
      <translation>在留作测试的录音上，听错的音适应前为 {before:.1%}，适应后为 {after:.1%}。</translation>
    </message>
    <message>
      <source>Other or mixed</source>
      <translation>其他或多种</translation>
    </message>
    <message>
      <source>PDF…</source>
      <translation>PDF…</translation>
    </message>
    <message>
      <source>Play</source>
      <translation>播放</translation>
    </message>
    <message>
      <source>Pronunciation report</source>
      <translation>发音报告</translation>
    </message>
    <message>
      <source>Pupil</source>
      <translation>学生</translation>
    </message>
    <message>
      <source>Pupils</source>
      <translation>学生人数</translation>
    </message>
    <message>
      <source>Pupils who open the file are understood better. Their pronunciation scores stay as strict as before.</source>
      <translation>学生打开这个文件后，说的话更容易被听懂。发音评分的标准不变。</translation>
    </message>
    <message>
      <source>Recordings</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>移除</translation>
    </message>
    <message>
      <source>Remove {name}?</source>
      <translation>移除{name}？</translation>
    </message>
    <message>
      <source>Remove…</source>
      <translation>移除…</translation>
    </message>
    <message>
      <source>Rename class</source>
      <translation>重命名班级</translation>
    </message>
    <message>
      <source>Rename class…</source>
      <translation>重命名班级…</translation>
    </message>
    <message>
      <source>Rename or delete this class</source>
      <translation>重命名或删除此班级</translation>
    </message>
    <message>
      <source>Rename pupil</source>
      <translation>修改学生姓名</translation>
    </message>
    <message>
      <source>Rename…</source>
      <translation>重命名…</translation>
    </message>
    <message>
      <source>Right answer</source>
      <translation>回答正确</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>保存</translation>
    </message>
    <message>
      <source>Save this pupil's report as a PDF</source>
      <translation>把这位学生的报告保存为 PDF</translation>
    </message>
    <message>
      <source>Save to hand out…</source>
      <translation>保存以便发放…</translation>
    </message>
    <message>
      <source>Saved</source>
      <translation>已保存</translation>
    </message>
    <message>
      <source>Saved as {path}</source>
      <translation>已保存为 {path}</translation>
    </message>
    <message>
      <source>Saving…</source>
      <translation>正在保存…</translation>
    </message>
    <message>
      <source>Score</source>
      <translation>得分</translation>
    </message>
    <message>
      <source>Score phone recordings</source>
      <translation>为手机录音评分</translation>
    </message>
    <message>
      <source>Score phone recordings…</source>
      <translation>为手机录音评分…</translation>
    </message>
    <message>
      <source>Score them</source>
      <translation>开始评分</translation>
    </message>
    <message>
      <source>Scores are a computer's estimate, out of 100. Those in brackets rest on fewer than {n} tries.</source>
      <translation>得分由电脑估算，满分 100。括号内的得分依据不足 {n} 次发音。</translation>
    </message>
    <message>
      <source>Scores by pupil and sound</source>
      <translation>每位学生各个音的得分</translation>
    </message>
    <message>
      <source>Scoring recordings…</source>
      <translation>正在为录音评分…</translation>
    </message>
    <message>
      <source>See who needs help with which sound</source>
      <translation>看看谁的哪个音需要辅导</translation>
    </message>
    <message>
      <source>Show which</source>
      <translation>查看详情</translation>
    </message>
    <message>
      <source>Single exported files…</source>
      <translation>单个导出文件…</translation>
    </message>
    <message>
      <source>Something else is still running.</source>
      <translation>另一项任务还在进行。</translation>
    </message>
    <message>
      <source>Sound</source>
      <translation>发音</translation>
    </message>
    <message>
      <source>Sounds</source>
      <translation>发音</translation>
    </message>
    <message>
      <source>Sounds like</source>
      <translation>听起来像</translation>
    </message>
    <message>
      <source>Sounds to work on</source>
      <translation>需要多练的音</translation>
    </message>
    <message>
      <source>Stopped. What was finished has been kept.</source>
      <translation>已停止。已完成的部分都已保留。</translation>
    </message>
    <message>
      <source>Stopping…</source>
      <translation>正在停止…</translation>
    </message>
    <message>
      <source>That is no real gain, so there is nothing to hand out.</source>
      <translation>没有实际改善，因此无需发放。</translation>
    </message>
    <message>
      <source>That is too little speech to adapt to. Collect more and try again.</source>
      <translation>录音太少，无法适应。请多收集一些再试。</translation>
    </message>
    <message>
      <source>That name is taken.</source>
      <translation>这个名称已被使用。</translation>
    </message>
    <message>
      <source>The class already has this very recording, from {name}.</source>
      <translation>班里已有完全相同的录音，来自{name}。</translation>
    </message>
    <message>
      <source>Their results, recordings and your marks are deleted from this class.</source>
      <translation>该学生的成绩、录音和你的评分将从本班删除。</translation>
    </message>
    <message>
      <source>Their work is put together under the name that you choose. This cannot be undone.</source>
      <translation>两人的练习将合并到你选择的姓名下。此操作无法撤销。</translation>
    </message>
    <message>
      <source>There are no clear recordings to learn from. Ask your pupils to export their results with audio.</source>
      <translation>没有可用的清晰录音。请让学生导出成绩时包含录音。</translation>
    </message>
    <message>
      <source>There were no results in that.</source>
      <translation>其中没有成绩。</translation>
    </message>
    <message>
      <source>Tone {n}</source>
      <translation>{n} 声</translation>
    </message>
    <message>
      <source>Too noisy or distorted to score. Ask for a new recording.</source>
      <translation>噪声太大或声音失真，无法评分。请让学生重录。</translation>
    </message>
    <message>
      <source>Try again when it has finished.</source>
      <translation>请等它完成后再试。</translation>
    </message>
    <message>
      <source>Type a name</source>
      <translation>请输入姓名</translation>
    </message>
    <message>
      <source>Weakest sounds first. Double-click a score to listen.</source>
      <translation>最薄弱的音排在最前。双击得分可听录音。</translation>
    </message>
    <message>
      <source>What to do</source>
      <translation>怎么改</translation>
    </message>
    <message>
      <source>When</source>
      <translation>时间</translation>
    </message>
    <message>
      <source>Which pupils?</source>
      <translation>针对哪些学生？</translation>
    </message>
    <message>
      <source>Who has done what</source>
      <translation>完成情况</translation>
    </message>
    <message>
      <source>Whole class</source>
      <translation>全班</translation>
    </message>
    <message>
      <source>Wrong answer</source>
      <translation>回答错误</translation>
    </message>
    <message>
      <source>Wrong answers</source>
      <translation>答错次数</translation>
    </message>
    <message>
      <source>Your comment</source>
      <translation>你的评语</translation>
    </message>
    <message>
      <source>Your comment. It goes in the pupil's PDF.</source>
      <translation>你的评语，会写入学生的 PDF 报告。</translation>
    </message>
    <message>
      <source>Your mark</source>
      <translation>你的评分</translation>
    </message>
    <message>
      <source>often sounds like {sound}</source>
      <translation>常读成 {sound}</translation>
    </message>
    <message>
      <source>too few to be sure</source>
      <translation>次数太少，仅供参考</translation>
    </message>
    <message>
      <source>{done} of {items}</source>
      <translation>{done}/{items} 题</translation>
    </message>
    <message>
      <source>{done} of {total}</source>
      <translation>{done} / {total}</translation>
    </message>
    <message>
      <source>{name} is the same person as…</source>
      <translation>{name}与谁是同一个人？</translation>
    </message>
    <message>
      <source>{n} attempt</source>
      <translation>{n} 次练习</translation>
    </message>
    <message>
      <source>{n} attempts</source>
      <translation>{n} 次练习</translation>
    </message>
    <message>
      <source>{n} file</source>
      <translation>{n} 个文件</translation>
    </message>
    <message>
      <source>{n} file was left out.</source>
      <translation>{n} 个文件未能添加。</translation>
    </message>
    <message>
      <source>{n} files</source>
      <translation>{n} 个文件</translation>
    </message>
    <message>
      <source>{n} files were left out.</source>
      <translation>{n} 个文件未能添加。</translation>
    </message>
    <message>
      <source>{n} item</source>
      <translation>{n} 题</translation>
    </message>
    <message>
      <source>{n} items</source>
      <translation>{n} 题</translation>
    </message>
    <message>
      <source>{n} pupil</source>
      <translation>{n} 位学生</translation>
    </message>
    <message>
      <source>{n} pupils</source>
      <translation>{n} 位学生</translation>
    </message>
    <message>
      <source>{n} recording</source>
      <translation>{n} 段录音</translation>
    </message>
    <message>
      <source>{n} recordings</source>
      <translation>{n} 段录音</translation>
    </message>
    <message>
      <source>{n} tries</source>
      <translation>{n} 次</translation>
    </message>
    <message>
      <source>{n} try</source>
      <translation>{n} 次</translation>
    </message>
    <message>
      <source>{n} was here already.</source>
      <translation>{n} 次此前已添加。</translation>
    </message>
    <message>
      <source>{n} were here already.</source>
      <translation>{n} 次此前已添加。</translation>
    </message>
    <message>
      <source>{n} without a name will be left out</source>
      <translation>{n} 个没有姓名，将被跳过</translation>
    </message>
    <message>
      <source>“{title}” is in your library, with {n} items.</source>
      <translation>“{title}”已加入课程库，共 {n} 题。</translation>
    </message>
  </context>
</TS>
